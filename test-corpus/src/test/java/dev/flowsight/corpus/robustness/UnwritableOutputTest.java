package dev.flowsight.corpus.robustness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.cli.Main;
import dev.flowsight.cli.terminal.ResultStream;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.corpus.Flowsight;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every write to {@code /dev/full} fails as on a full disk. */
class UnwritableOutputTest {
  private static final String FULL = ": No space left on device\n";
  private static final String MISSPELT =
      """
      name: summary
      steps:
        - {id: draft, instructions: Write about sales}
        - {id: polish, dependsOn: [drfat], instructions: Polish the draft}
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeWorkflows() {
    Flowsight.write(folder, "zen.yaml", MISSPELT);
    Flowsight.write(
        folder,
        "echo.yaml",
        "schema: https://stepflow.org/schemas/v1/flow.json\nsteps: []\noutput: {$input: $}\n");
    Flowsight.write(folder, "echo.test.yaml", "cases: [{name: one, input: {a: 1}}]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check --fix -",
        "check zen.yaml",
        "check --format sarif echo.yaml",
        "graph zen.yaml",
        "run echo.yaml --input a=1",
        "run echo.yaml --input a=1 --events -",
        "runs list --json",
        "test echo.yaml",
        "eval -- 1+1",
        "explain unknown-step",
        "--help"
      })
  void aResultThatIsLostIsAnError(String words) throws IOException {
    var err = new ByteArrayOutputStream();
    try (ResultStream full = ResultStream.to(new FileOutputStream("/dev/full"))) {
      var in = new ByteArrayInputStream(MISSPELT.getBytes(UTF_8));
      var terminal = new Terminal(in, full, new PrintStream(err, true, UTF_8), folder, false);
      assertEquals(2, Main.run(words.split(" "), terminal));
    }
    assertTrue(err.toString(UTF_8).endsWith("cannot write the output" + FULL), err::toString);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run echo.yaml --input a=1 --events", "test echo.yaml --junit"})
  void soIsAFileThatAnOptionNamesThoughTheResultIsStillPrinted(String words) {
    Flowsight.Result result = Flowsight.call(folder, (words + " /dev/full").split(" "));
    assertEquals(2, result.exit());
    assertTrue(result.err().endsWith("/dev/full" + FULL), result.err());
    assertTrue(result.out().contains("success") || result.out().contains("1 passed"), result.out());
  }

  @Test
  void theRealCommandTellsAFullDiskFromAClosedPipe() throws Exception {
    ProcessBuilder toFull = Flowsight.process(folder, "graph", "echo.yaml");
    toFull.command().addAll(0, List.of("sh", "-c", "exec \"$@\" >/dev/full", "sh"));
    assertEquals(
        new Flowsight.Result(2, "", "flowsight: cannot write the output" + FULL),
        Flowsight.run(toFull, ""));

    Process piped = Flowsight.process(folder, "graph", "-").start();
    piped.getInputStream().close();
    try (var stdin = piped.getOutputStream()) {
      stdin.write("{name: p, steps: [{id: a, instructions: Go.}]}".getBytes(UTF_8));
    }
    assertEquals("", new String(piped.getErrorStream().readAllBytes(), UTF_8));
    assertEquals(0, piped.waitFor());
  }
}
