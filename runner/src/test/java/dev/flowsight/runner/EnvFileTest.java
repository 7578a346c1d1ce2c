package dev.flowsight.runner;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.flowsight.runner.steps.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnvFileTest {
  @TempDir Path folder;

  private EnvFile read(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("vars"), text);
    return EnvFile.read(RunRequest.of(file).directory(folder).options(), file);
  }

  @Test
  void linesAreReadAsZenflowReadsThem() throws IOException {
    EnvFile file =
        read(
            """
        # a comment
        export PLAIN = a b # dropped\r
        QUOTED="a # $PLAIN \\n"
        HASH=a#b=c
        EMPTY=
        PLAIN=again
        KEPT='x' # why
        """);
    assertEquals(
        Map.of(
            "PLAIN",
            "a b",
            "QUOTED",
            "a # $PLAIN \\n",
            "HASH",
            "a#b=c",
            "EMPTY",
            "",
            "KEPT",
            "'x'"),
        file.variables());
    assertEquals(
        List.of(
            "vars:6:1: PLAIN is set a second time; its first value counts",
            "vars:7:1: KEPT keeps its quotes, because a comment follows them"),
        file.doubts());
  }

  @ParameterizedTest
  @ValueSource(strings = {"sk-pasted", "sk-pasted==", "1A=sk-pasted", "A=sk-pasted\0"})
  void aBadLineIsLocatedButNotShown(String line) {
    Refusal refusal = assertThrows(Refusal.class, () -> read("A=1\n\n" + line));
    assertEquals("vars:3:1", String.valueOf(refusal.place()));
    assertFalse((refusal.message() + refusal.place().text()).contains("pasted"));
  }
}
