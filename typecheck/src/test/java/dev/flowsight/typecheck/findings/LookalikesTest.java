package dev.flowsight.typecheck.findings;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class LookalikesTest {
  private static String messageFor(String dependency) {
    Path file = Path.of("a.yaml").toAbsolutePath();
    String text =
        "name: x\nsteps:\n  - {id: a, instructions: “Hi”}\n  - {id: b, dependsOn: ["
            + dependency
            + "]}\n";
    String message =
        Workspace.forBatch()
            .analyze(Overlay.of(file, text, null), file, Request.DEFAULT)
            .errors()
            .get(0)
            .message();
    return message.contains("(") ? message.substring(message.indexOf('(')) : "";
  }

  @Test
  void namesTheCharacterThatMakesANameWrong() {
    assertEquals("(it holds a curly quote, U+201C)", messageFor("“a”"));
    assertEquals("(it holds a no-break space, U+00A0)", messageFor("a\u00A0"));
    assertEquals("(it holds a zero-width space, U+200B)", messageFor("\u200Ba"));
    assertEquals("", messageFor("c"));
  }
}
