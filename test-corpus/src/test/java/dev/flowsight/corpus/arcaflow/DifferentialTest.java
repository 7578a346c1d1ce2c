package dev.flowsight.corpus.arcaflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.mocks.Samples;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Holds our runs, and the verdicts of the cases, against the real engine on the same plugins. */
@Tag("real")
class DifferentialTest {
  private static final String ENDS = "# ends: ";
  private static final Pattern OUTPUT_ID = Pattern.compile("(?m)^output_id: (.*)$");

  @TempDir Path folder;

  /** Each comparison spends most of its time waiting for Python, so a few run at once. */
  private static Stream<DynamicTest> inParallel(Map<String, Runnable> checks) {
    ExecutorService pool = Executors.newFixedThreadPool(3);
    var tests = new ArrayList<DynamicTest>();
    checks.forEach(
        (name, check) -> {
          Future<?> done = pool.submit(check);
          tests.add(
              dynamicTest(
                  name,
                  () -> {
                    try {
                      done.get();
                    } catch (ExecutionException e) {
                      throw e.getCause();
                    }
                  }));
        });
    pool.shutdown();
    return tests.stream();
  }

  @TestFactory
  Stream<DynamicTest> bothEnginesPrintTheSameDocument() throws IOException {
    var checks = new TreeMap<String, Runnable>();
    try (Stream<Path> files = Files.list(Rig.HOME.resolve("runs"))) {
      for (Path file : files.toList()) {
        Files.readAllLines(file).stream()
            .filter(line -> line.startsWith(ENDS))
            .forEach(
                line ->
                    checks.put(
                        file.getFileName().toString(),
                        () -> compare(file, line.substring(ENDS.length()))));
      }
    }
    assertTrue(checks.size() >= 25, "too few workflows: " + checks.size());
    return inParallel(checks);
  }

  private void compare(Path workflow, String expected) {
    var rig = new Rig(folder);
    Path input = Path.of(workflow.toString().replace(".yaml", ".input.yaml"));
    boolean hasInput = Files.exists(input);
    String[] flags = hasInput ? new String[] {"-input", input.toString()} : new String[0];
    Flowsight.Result theirs = rig.onEngine(workflow, flags);
    // The engine takes 30 ms without progress for a deadlock, which a busy machine can cause.
    for (int tries = 1; tries < 3 && theirs.err().contains("no steps running"); tries++) {
      theirs = rig.onEngine(workflow, flags);
    }
    Matcher id = OUTPUT_ID.matcher(theirs.out());
    String theirEnd =
        id.find() ? id.group(1) + (theirs.exit() == 2 ? " (a failure)" : "") : "nothing";
    assertEquals(expected, theirEnd, theirs.err());
    assertNotEquals(1, theirs.exit(), "the engine did not even load it: " + theirs.err());

    RunResult ours = rig.request(workflow).inputFile(hasInput ? input : null).stored(false).run();
    assertEquals(theirs.out(), ours.outcome().text(), ours.error());
    assertEquals(theirs.exit() == 0, ours.exitCode() == 0, ours.error());
  }

  @Test
  void theEngineTakesThePrintedInputOfEveryType() {
    Path workflow = Rig.HOME.resolve("every-input-type.yaml");
    Path input =
        Flowsight.write(
            folder, "input.yaml", Flowsight.call(folder, "input", workflow.toString()).out());
    Flowsight.Result ran = new Rig(folder).onEngine(workflow, "-input", input.toString());
    assertTrue(ran.out().contains("who: aaaaaaaaaa-1"), ran.err());
  }

  /** An "error" is a file that the engine refuses, or that fails whatever its plugins do. */
  @TestFactory
  Stream<DynamicTest> theEngineConfirmsTheVerdictsOfTheCases() throws IOException {
    Path cases = Flowsight.CASES.resolve("arcaflow");
    var checks = new TreeMap<String, Runnable>();
    for (String row : Files.readAllLines(cases.resolve("expected.tsv"))) {
      String[] cells = row.split("\t");
      if (cells[0].endsWith(".yaml")) {
        checks.put(cells[0], () -> confirm(cases.resolve(cells[0]), cells[1].equals("error")));
      }
    }
    return inParallel(checks);
  }

  private void confirm(Path workflow, boolean faulty) {
    var rig = new Rig(folder);
    Flowsight.Result loaded = rig.onEngine(workflow, "-get-namespaces");
    if (!faulty) {
      assertEquals(0, loaded.exit(), loaded.err());
    } else if (loaded.exit() != 0) {
      assertFalse(loaded.err().contains("failed to read plugin schema"), loaded.err());
    } else {
      Path input =
          Flowsight.write(
              folder,
              workflow.getFileName() + ".json",
              Json.compact(Samples.of(inputOf(workflow))));
      Flowsight.Result ran = rig.onEngine(workflow, "-input", input.toString());
      assertEquals("", ran.out());
      assertFalse(ran.err().contains("invalid workflow input"), ran.err());
    }
  }

  /** Only what must be given, so that the defaults are used. */
  private static Type inputOf(Path workflow) {
    Type input =
        Workspace.forBatch().analyze(Disk.FILES, workflow, Request.DEFAULT).model().input();
    return Type.struct(
        "",
        Types.fields(input).values().stream()
            .filter(field -> field.required() && field.defaultText() == null)
            .toList());
  }
}
