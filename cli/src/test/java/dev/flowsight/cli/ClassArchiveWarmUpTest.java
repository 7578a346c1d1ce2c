package dev.flowsight.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.dialects.Dialects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ClassArchiveWarmUpTest {
  @Test
  @Timeout(300)
  void theServerAnswersEveryRequestOfTheSession(@TempDir Path folder) throws IOException {
    assertEquals(2 + 11 * Dialects.all().size(), ClassArchiveWarmUp.run(folder));
    assertTrue(
        Files.readString(folder.resolve("invalid-agent-file/reviewer.agent.md"))
            .startsWith("---\n"));
    try (var files = Files.walk(folder.resolve(".flowsight/runs"))) {
      Path journal =
          files.filter(file -> file.endsWith("journal.ndjson")).findFirst().orElseThrow();
      assertTrue(Files.readString(journal).contains("\"outputId\":\"success\""));
    }
  }
}
