package dev.flowsight.corpus.arcaflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class PluginFaultsTest {
  @TempDir static Path folder;
  private static Rig rig;

  @BeforeAll
  static void storeTheSchema() {
    rig = new Rig(folder).withSchema();
  }

  private static RunResult crash(String how) {
    return rig.request(rig.oneStep("WORKER\nstep: crash\ninput: {how: " + how + "}")).run();
  }

  private static RunRequest image(String name) {
    return rig.request(rig.oneStep(Rig.plugin(name) + "\ninput: {}"));
  }

  @Test
  void aPluginThatDiesLeavesItsStepPlaceAndLastWords() {
    RunResult result = crash("exit");
    assertEquals(
        """
        the plugin exited with code 7 without an output
        its last lines on stderr:
          last words
        as a result, all outputs of the workflow are unresolvable""",
        result.error());
    assertEquals("job", result.outcome().failure().step());
    assertEquals("workflow.yaml:4:3", result.outcome().failure().place().toString());
    assertEquals(Map.of("job", "failed"), result.statuses());
  }

  @Test
  void aMonitorRunsAgainBesideAJobThatIsResumed() {
    String workflow =
        """
        steps:
          monitor:
            WORKER
            step: wait
            input: {ms: 600000, log: starts}
            stop_if: !expr $.steps.job.outputs
            closure_wait_timeout: 600000
          job:
            WORKER
            step: greet
            input: {name: !expr 'getEnvVar("WHO", "nobody")'}
            wait_for: !expr $.steps.monitor.starting.started
        outputs:
          success: {monitor: !expr $.steps.monitor.outputs, job: !expr $.steps.job.outputs}
        """;
    RunResult first = rig.request(rig.workflow(workflow)).run();
    assertEquals(Map.of("monitor", "completed", "job", "failed"), first.statuses(), first.error());
    var named = new HashMap<>(rig.environment());
    named.put("WHO", "Al");
    for (int i = 0; i < 2; i++) {
      RunResult again =
          rig.request(rig.workflow(workflow)).environment(named).resume(first.runId()).run();
      assertEquals(
          Map.of("monitor", "completed", "job", "completed"), again.statuses(), again.error());
      assertEquals(2, rig.lines("starts").size());
    }
  }

  @Test
  void anExceptionIsShown() {
    assertTrue(crash("raise").error().contains("out of cheese"));
  }

  @Test
  void aFloodOfStderrIsCutToItsEnd() {
    String error = crash("flood").error();
    assertTrue(error.contains("  noise 199999\n  last words\n"), error);
    assertTrue(error.length() < 1000, error);
  }

  @Test
  void junkOnStdoutIsQuoted() {
    assertTrue(
        crash("junk")
            .error()
            .startsWith(
                "the plugin wrote something other than ATP to stdout: \"Downloading 10%\""));
    assertEquals(
        "cannot read the schema of test/chatty:1: the plugin wrote something other than ATP to stdout: \"Welcome to the plugin\"",
        image("test/chatty:1").run().error());
  }

  @Test
  void aPluginThatNeverSaysHelloIsGivenUp() {
    RunResult result = image("test/silent:1").flag("--hello-timeout", "2s").run();
    assertEquals(
        """
        cannot read the schema of test/silent:1: the plugin sent no hello within 2s
        its last lines on stderr:
          waiting for the licence server""",
        result.error());
    assertEquals(2, result.exitCode());
  }

  @Test
  void aContainerThatDoesNotStartTellsWhy() {
    assertTrue(
        image("test/unknown:1").run().error().endsWith("Error: test/unknown:1: image not known"));
    assertTrue(
        image("test/missing:1").run().error().endsWith("Error: test/missing:1: manifest unknown"));
  }

  @Test
  void theWorkflowIsCheckedAgainstAFetchedSchemaBeforeAnyStepRuns() {
    RunResult result =
        rig.request(rig.oneStep(Rig.plugin("test/single:1") + "\ninput: {n: many}")).run();
    assertEquals(2, result.exitCode());
    assertEquals(6, result.outcome().failure().place().line());
    assertEquals(Map.of(), result.statuses());
  }
}
