package dev.flowsight.corpus.prompts;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code test} says of a JigSpec step whose code did not run to its end. */
class CodeInCasesTest {
  @TempDir Path folder;

  private void write(String code) {
    Flowsight.write(
        folder,
        "p.pipe.yaml",
        """
        pipeline:
          name: p
          steps:
            - {name: a, action: code, outputs: [x], run: "%s"}
        """
            .formatted(code));
    Flowsight.write(folder, "p.pipe.test.yaml", "cases: [{name: runs}]\n");
  }

  @Test
  void aSyntaxErrorFailsTheCaseAtItsLine() {
    write("return { x: 1 +* 2 }");
    String out = Flowsight.call(folder, "test").out();
    assertTrue(
        out.contains("p.pipe.yaml:4") && out.contains("SyntaxError") && out.endsWith("1 failed\n"),
        out);
  }

  @Test
  void placeholdersAreNotKeptQuiet() {
    write("return { x: require('node:os').EOL }");
    String err = Flowsight.call(folder, "test").err();
    assertTrue(err.contains("warning: a: the code cannot run with mocks (it needs require"), err);
  }
}
