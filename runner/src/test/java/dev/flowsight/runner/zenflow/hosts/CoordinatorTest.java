package dev.flowsight.runner.zenflow.hosts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.testing.CannedReply;
import dev.flowsight.runner.testing.SeenRequest;
import dev.flowsight.runner.zenflow.Rig;
import dev.flowsight.typecheck.values.Json;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class CoordinatorTest extends Rig {
  private static boolean isCoordinator(SeenRequest request) {
    return request.tools().contains("forward_to_agent");
  }

  /** The coordinator makes this call once it has heard the cue, and sums up at the end. */
  private void coordinate(String cue, CannedReply call, Function<SeenRequest, CannedReply> steps) {
    AtomicBoolean called = new AtomicBoolean();
    server.otherwise(
        request -> {
          if (!isCoordinator(request)) {
            return steps.apply(request);
          } else if (request.prompt().contains(cue) && !called.getAndSet(true)) {
            return call;
          }
          return request.prompt().contains("workflow_end")
              ? CannedReply.call("finalize", "{\"summary\": \"all well\"}")
              : CannedReply.text("");
        });
  }

  private static CannedReply forward(String target, String kind) {
    return CannedReply.call(
        "forward_to_agent",
        Json.compact(Map.of("target_step_id", target, "text", "blue", "kind", kind)));
  }

  private static CannedReply asks(SeenRequest request) {
    return request.toolResults().isEmpty()
        ? CannedReply.call("send_message", "{\"text\": \"which colour?\"}")
        : CannedReply.text(request.prompt());
  }

  @Test
  void aStepThatAsksWaitsForTheAnswer() {
    coordinate("[a]: which colour?", forward("a", "info"), CoordinatorTest::asks);
    assertEquals(
        "[coordinator]: blue", coordinated("steps: [{id: a, instructions: go}]").run().output());
  }

  @Test
  void cancelEndsAStepAsCompleted() {
    coordinate("which colour?", forward("a", "cancel"), CoordinatorTest::asks);
    RunResult result = coordinated("steps: [{id: a, instructions: go}]").run();
    assertEquals("cancelled", result.output());
    assertEquals(0, result.exitCode());
  }

  @Test
  void aStepThatHasEndedAnswersFromItsTranscript() {
    coordinate(
        "step_end",
        forward("a", "info"),
        request -> CannedReply.text("heard " + request.prompts().size()));
    assertEquals("heard 1", coordinated("steps: [{id: a, instructions: go}]").run().output());
    assertTrue(
        server.requests().stream()
            .anyMatch(request -> request.toolResults().contains("[a]: heard 2")));
  }

  @Test
  void itNarratesAndAloneHasTheContext() {
    coordinate(
        "For experts.", CannedReply.call("narrate", "{\"text\": \"off we go\"}"), Rig::plainly);
    List<String> told = new CopyOnWriteArrayList<>();
    coordinated("steps: [{id: a, instructions: go}]")
        .arguments(List.of("For experts."))
        .listen(event -> told.add(event.type() + " " + event.text("message")))
        .run();
    assertTrue(told.contains("coordinator_narration off we go"));
    assertTrue(prompts().contains("## Task\ngo\n"));
  }

  @Test
  void summaryOnlyPrintsTheSummary() {
    coordinate("never", CannedReply.text(""), Rig::plainly);
    assertEquals(
        "all well\n",
        coordinated("steps: [{id: a}]").flag("--summary-only").run().outcome().text());
    assertTrue(
        server.requests().stream().noneMatch(request -> request.tools().contains("narrate")));
  }

  @Test
  void itsFailureIsNotTheRuns() {
    server.otherwise(
        request ->
            isCoordinator(request) ? CannedReply.error(400, "refused") : CannedReply.text("ok"));
    assertEquals(0, coordinated("steps: [{id: a}]").run().exitCode());
  }

  @Test
  void quietAndMockRunsHaveNone() {
    request("steps: [{id: a}]").run();
    coordinated("steps: [{id: a}]").mock(true).run();
    assertEquals(
        List.of(false), server.requests().stream().map(CoordinatorTest::isCoordinator).toList());
  }
}
