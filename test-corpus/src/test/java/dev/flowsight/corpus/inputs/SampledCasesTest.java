package dev.flowsight.corpus.inputs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.typecheck.dialects.Dialects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every workflow in {@code cases} without an error gets a valid input file, and runs on samples.
 */
class SampledCasesTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> everyValidCaseGetsAnInputAndRunsOnSamples() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (String language : Dialects.names()) {
      Path cases = Flowsight.CASES.resolve(language);
      for (String row : Files.readAllLines(cases.resolve("expected.tsv"))) {
        String[] cells = row.split("\t");
        if (List.of("ok", "warning").contains(cells[1])) {
          String workflow = cases.resolve(cells[0]).toString();
          tests.add(
              DynamicTest.dynamicTest(
                  language + "/" + cells[0],
                  () -> sample(language, workflow, cells[1].equals("ok"))));
        }
      }
    }
    return tests.stream();
  }

  /** A workflow with a warning may well fail by the fault that it is warned of. */
  private void sample(String language, String workflow, boolean isFaultless) {
    Flowsight.Result printed = Flowsight.call(folder, "input", workflow, "--dialect", language);
    assertEquals(0, printed.exit(), printed.err());
    Flowsight.write(folder, "given.yaml", printed.out());
    Flowsight.Result checked =
        Flowsight.call(
            folder, "check", workflow, "--dialect", language, "--input-file", "given.yaml");
    assertEquals(0, checked.exit(), checked.out());
    assertFalse(checked.out().contains("given.yaml:"), checked.out());
    RunResult ran =
        RunRequest.of(Path.of(workflow))
            .directory(Path.of(workflow).getParent())
            .dialect(language)
            .mock(true)
            .sampleInput(true)
            .stored(false)
            .run();
    assertTrue(ran.exitCode() <= (isFaultless ? 0 : RunResult.FAILED), ran.error());
  }
}
