package dev.flowsight.runner.zenflow.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.testing.CannedReply;
import dev.flowsight.runner.zenflow.Rig;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepListRunTest extends Rig {
  @ParameterizedTest
  @CsvSource({"cascade, cancelled", "skip-dependents, skipped"})
  void aFailureReachesAllDependentsAndNothingElse(String strategy, String status) {
    RunResult result =
        request(
                """
                options: {onStepFailure: %s}
                steps:
                  - {id: a, instructions: BOOM, retries: 1}
                  - {id: b, dependsOn: [a], condition: "true"}
                  - {id: c, dependsOn: [b]}
                  - {id: d, instructions: fine}
                """
                    .formatted(strategy))
            .run();
    assertEquals(
        Map.of("a", "failed", "b", status, "c", status, "d", "completed"), result.statuses());
    assertEquals(3, prompts().size());
    assertEquals(1, result.exitCode());
    assertEquals("ok", result.output());
  }

  @Test
  void abortFailsTheRunningAndCancelsTheWaiting() {
    RunResult result =
        request(
                """
                options: {onStepFailure: abort, maxConcurrency: 2}
                steps:
                  - {id: slow, instructions: HANG}
                  - {id: a, instructions: BOOM}
                  - {id: queued}
                  - {id: later, dependsOn: [slow]}
                """)
            .run();
    assertEquals(
        Map.of("slow", "failed", "a", "failed", "queued", "cancelled", "later", "cancelled"),
        result.statuses());
  }

  @Test
  void aSkipDoesNotSpreadButAnErrorDoes() {
    server.then(submit("{\"done\": true, \"items\": []}"));
    RunResult result =
        request(
                JUDGE
                    + """
                    steps:
                      - {id: a, agent: judge}
                      - {id: missing, dependsOn: [a], condition: steps.a.result.n > 1}
                      - {id: after, dependsOn: [missing], condition: steps.missing.status == 'skipped'}
                      - {id: broken, dependsOn: [a], condition: "steps.a.result.items[0] == 1"}
                      - {id: behind, dependsOn: [broken]}
                    """)
            .run();
    assertEquals(
        Map.of(
            "a",
            "completed",
            "missing",
            "skipped",
            "after",
            "completed",
            "broken",
            "failed",
            "behind",
            "cancelled"),
        result.statuses());
    assertEquals("\"condition\" has no value: index out of bounds: 0", result.error());
  }

  @ParameterizedTest
  @CsvSource({"dependency-first, a1 a2 b1", "round-robin, a1 b1 a2"})
  void schedulersOrderTheReadySteps(String scheduler, String order) {
    RunResult result =
        request(
                """
                options: {scheduler: %s, maxConcurrency: 1}
                agents: {a: {description: d}, b: {description: d}}
                steps: [{id: a1, agent: a}, {id: a2, agent: a}, {id: b1, agent: b}]
                """
                    .formatted(scheduler))
            .flag("--max-concurrency", "9")
            .run();
    assertEquals(order, String.join(" ", result.statuses().keySet()));
  }

  @Test
  void leastBusyPrefersAnIdleAgent() {
    RunResult result =
        request(
                """
                options: {scheduler: least-busy}
                agents: {a: {description: d}, b: {description: d}}
                steps:
                  - {id: gate}
                  - {id: a0, agent: a}
                  - {id: a1, agent: a, dependsOn: [gate]}
                  - {id: b1, agent: b, dependsOn: [gate]}
                """)
            .flag("--max-concurrency", "1")
            .run();
    assertEquals(List.of("gate", "a0", "b1", "a1"), List.copyOf(result.statuses().keySet()));
  }

  @Test
  void aTimedOutStepIsNotRetried() {
    RunResult result =
        request("options: {stepTimeout: 1s}\nsteps: [{id: a, instructions: HANG, retries: 3}]")
            .run();
    assertEquals("timed out after 1s", result.error());
    assertEquals(1, result.steps().get("a").attempts());
  }

  @Test
  void aResumedRunRepeatsNoFinishedCall() {
    String workflow =
        "steps: [{id: each, instructions: go, loop: {forEach: [a, b], maxConcurrency: 1}}]";
    server.then(CannedReply.text("first"), CannedReply.error(400, "refused"));
    RunResult failed = request(workflow).arguments(List.of("Stored too.")).stored(true).run();
    assertEquals(1, failed.exitCode());
    assertEquals(0, request(workflow).stored(true).resume(failed.runId()).run().exitCode());
    assertEquals(
        List.of(true, false, false),
        prompts().stream().map(text -> text.contains("\"a\"")).toList());
  }

  @Test
  void aRunWithoutAModelIsRefused() {
    RunResult result = request("steps: [{id: a}]").model(null).run();
    assertEquals(2, result.exitCode());
    assertTrue(result.error().startsWith("no model is chosen"));
  }
}
