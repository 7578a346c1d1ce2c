package dev.flowsight.corpus.check;

import static dev.flowsight.corpus.Flowsight.call;
import static dev.flowsight.corpus.Flowsight.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --fix} says all that it did. */
class FixLogTest {
  private static final String TYPOS =
      """
      name: summary
      steps:
        - id: draft
        - id: check
          condition: steps.draft.content != ''
        - id: polish
          dependson: [chekc]
      """;

  @TempDir Path folder;

  @Test
  void eachEditIsListedAtItsLineInTheFixedFile() throws IOException {
    Path file = write(folder, "w.yaml", TYPOS);
    String listed = call(folder, "check", "--fix").err();
    assertEquals(
        """
        fixed w.yaml
          w.yaml:5: added "dependsOn: [draft]" [missing-dependency]
          w.yaml:8: changed "dependson" to "dependsOn" [unknown-key]
          w.yaml:8: changed "chekc" to "check" [unknown-step]
        no faults in 1 file
        """,
        listed,
        Files.readString(file));
    assertEquals("    dependsOn: [check]", Files.readAllLines(file).get(7));
    assertTrue(Flowsight.pipe(folder, TYPOS, "check", "--fix", "-").err().contains("-:8: changed"));
  }

  @Test
  void aHardLinkThatKeepsTheFaultIsMentioned() throws IOException {
    Files.createLink(folder.resolve("b.yaml"), write(folder, "a.yaml", TYPOS));
    String said = call(folder, "check", "--fix", "a.yaml").err();
    assertTrue(said.contains("a.yaml had hard links, which keep the old text"), said);
    assertEquals(TYPOS, Files.readString(folder.resolve("b.yaml")));
  }

  @Test
  void soIsAReadOnlyFileWhichOnlyRootCanFix() throws IOException {
    Path file = write(folder, "a.yaml", TYPOS);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r--r--"));
    String said = call(folder, "check", "--fix", "a.yaml").err();
    assertTrue(said.contains("is read-only"), said);
    assertEquals("r--r--r--", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }
}
