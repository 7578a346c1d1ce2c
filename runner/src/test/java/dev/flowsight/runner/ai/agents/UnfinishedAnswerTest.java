package dev.flowsight.runner.ai.agents;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.testing.CannedReply;
import dev.flowsight.runner.testing.ModelServer;
import dev.flowsight.runner.zenflow.commands.GoalPlanner;
import dev.flowsight.runner.zenflow.commands.StandaloneAgent;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Answers that were cut, refused or filtered. The words and shapes are those of the types in the
 * npm packages openai 6.49, {@literal @}anthropic-ai/sdk 1.23 and {@literal @}google/genai 2.32.
 */
class UnfinishedAnswerTest extends PromptRuns {
  private static final CannedReply HALF = CannedReply.text("Do NOT deploy until the migr");
  private static final String RAISE = "raise the limit with --max-output-tokens";
  private static final Map<String, String> WORKFLOWS =
      Map.of(
          "jigspec",
          """
          pipeline:
            name: p
            config: {max_attempts: 3}
            steps: [{name: a, action: ai, prompt: Advise.}]
            output: "{{ a.text }}"
          """,
          "goflow",
          """
          name: p
          agents: {w: {inline: {prompt: You advise.}}}
          steps: [{id: a, agent: w, prompt: Advise., retry_count: 2}]
          """,
          "zenflow",
          """
          name: p
          steps: [{id: a, instructions: Advise., retries: 2}]
          """,
          "stepflow",
          """
          schema: https://stepflow.org/schemas/v1/flow.json
          steps:
            - id: a
              component: /builtin/openai
              input: {messages: [{role: user, content: Advise.}]}
              onError: {action: retry}
          output: {$step: a}
          """);

  private RunRequest asking(String language, String provider, boolean stream) {
    RunRequest request = request(WORKFLOWS.get(language)).model(provider + "/m").quiet(true);
    return stream ? request.flag("--stream") : request;
  }

  /** The run fails with these words, after one request. */
  private RunResult assertFailsOnce(RunRequest request, String... words) {
    int before = server.requests().size();
    RunResult result = request.run();
    assertEquals(1, result.exitCode(), result::toString);
    List.of(words).forEach(part -> assertHolds(part, result.error()));
    assertFalse(result.outcome().text().contains("migr"), result.outcome().text());
    assertEquals(before + 1, server.requests().size());
    return result;
  }

  @ParameterizedTest
  @CsvSource({
    "openai,    length,                        cut off at the server's token limit, --max-output-tokens N",
    "compat,    length,                        cut off at the server's token limit, --max-output-tokens N",
    "azure,     content_filter,                stopped by a content filter,         change the prompt",
    "compat,    error,                         stopped before the end,              run the step again",
    "anthropic, max_tokens,                    cut off at the limit of 8192 tokens, --max-output-tokens 16384",
    "anthropic, refusal,                       refused to answer,                   change the prompt",
    "anthropic, model_context_window_exceeded, context window is full,              shorten the prompt",
    "anthropic, pause_turn,                    stopped before the end,              run the step again",
    "google,    MAX_TOKENS,                    cut off at the server's token limit, --max-output-tokens N",
    "google,    SAFETY,                        stopped by a content filter,         change the prompt",
    "google,    RECITATION,                    stopped by a content filter,         change the prompt",
    "google,    SPII,                          stopped by a content filter,         change the prompt",
    "google,    MALFORMED_FUNCTION_CALL,       tool call that cannot be used,       run the step again",
    "google,    OTHER,                         stopped before the end,              run the step again"
  })
  void eachReasonNamesItsCauseAndCure(String provider, String word, String cause, String cure) {
    for (CannedReply reply : List.of(HALF, CannedReply.text(""))) {
      server.otherwise(request -> reply.stoppedBy(word));
      assertFailsOnce(asking("jigspec", provider, false), word, cause, cure);
      assertFailsOnce(asking("jigspec", provider, true), word, cause, cure);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"jigspec", "goflow", "zenflow", "stepflow"})
  void everyLanguageFailsDespiteItsRetriesAndCanRaiseTheLimit(String language) {
    server.then(HALF.stoppedBy("max_tokens"), CannedReply.text("Go ahead."));
    RunResult cut = assertFailsOnce(asking(language, "anthropic", false), RAISE);
    assertEquals(Map.of("a", "failed"), cut.statuses());

    RunResult whole =
        asking(language, "anthropic", false).maxOutputTokens(20_000).resume("last").run();
    assertHolds("Go ahead.", whole.outcome().text());
    assertEquals(20_000L, lastRequest().body().get("max_tokens"));
  }

  @Test
  void aHigherLimitWinsOverTheWorkflowsAndRepeatsNoWholeAnswer() {
    String workflow =
        """
        pipeline:
          name: p
          config: {model: openai/m, max_tokens: 50}
          steps:
            - {name: a, action: ai, prompt: first}
            - {name: b, action: ai, prompt: "after {{ a.text }}"}
        """;
    server.then(CannedReply.text("A"), HALF.stoppedBy("length"));
    RunResult cut = request(workflow).run();
    assertHolds("--max-output-tokens 100 or the workflow's max_tokens", cut.error());
    assertHolds("output=" + 2 * ModelServer.OUTPUT_TOKENS, cut.toValue().get("tokens"));

    assertEquals(0, request(workflow).maxOutputTokens(100).resume("last").run().exitCode());
    assertEquals(List.of("first", "after A", "after A"), prompts());
    assertEquals(100L, lastRequest().body().get("max_completion_tokens"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          openai    | false | refused to answer (refusal: I cannot.) | {"choices":[{"index":0,"finish_reason":"stop","message":{"role":"assistant","content":null,"refusal":"I cannot."}}]}
          openai    | true  | refused to answer (refusal: I cannot.) | {"choices":[{"index":0,"delta":{"refusal":"I can"}}]} + {"choices":[{"index":0,"delta":{"refusal":"not."},"finish_reason":"stop"}]} + [DONE]
          compat    | true  | without saying that the answer is whole | {"choices":[{"index":0,"delta":{"content":"the migr"},"finish_reason":null}]} + [DONE]
          anthropic | false | (stop_reason: refusal: Not that.)      | {"type":"message","role":"assistant","content":[],"stop_reason":"refusal","stop_details":{"type":"refusal","category":null,"explanation":"Not that."}}
          google    | false | blocked the prompt (blockReason: SAFETY) | {"promptFeedback":{"blockReason":"SAFETY"}}
          google    | true  | blocked the prompt (blockReason: OTHER)  | {"promptFeedback":{"blockReason":"OTHER"}}
          google    | false | content filter (finishReason: SAFETY)    | {"candidates":[{"finishReason":"SAFETY","index":0}]}
          """)
  void repliesOfAnotherShapeFailToo(String provider, boolean stream, String cause, String body) {
    server.then(
        CannedReply.raw(stream ? "data: " + body.replace(" + ", "\n\ndata: ") + "\n\n" : body));
    assertFailsOnce(asking("zenflow", provider, stream), cause);
  }

  @ParameterizedTest
  @CsvSource({
    "openai, false, length",
    "openai, true, length",
    "compat, false, tool_calls",
    "compat, true, tool_calls",
    "anthropic, true, max_tokens"
  })
  void noToolOfACutAnswerRuns(String provider, boolean stream, String word) {
    server.then(
        CannedReply.call("write", "{\"path\": \"a.txt\", \"content\": \"whole\"}")
            .andCall("write", "{\"path\": \"b.txt\", \"content\": \"ha")
            .stoppedBy(word));
    RunRequest request =
        asking("zenflow", provider, stream).maxOutputTokens(ModelServer.OUTPUT_TOKENS);
    assertFailsOnce(request.flag("--yolo"), "was cut off", RAISE);
    assertFalse(Files.exists(folder.resolve("a.txt")));
  }

  @Test
  void aServerThatHidesItsLimitIsAskedOnlyOnceMore() {
    server.otherwise(
        request -> CannedReply.call("write", "{\"path\": \"a.txt\", \"content\": \"ha"));
    assertHolds(
        "cut off in the arguments of a call to write",
        asking("zenflow", "compat", false).run().error());
    assertEquals(2, server.requests().size());
  }

  @Test
  void anUnknownReasonOfACompatibleServerIsAWarning() {
    server.then(CannedReply.text("fine").stoppedBy("bored"));
    assertEquals("fine", asking("jigspec", "compat", false).run().output());
    assertHolds("(finish_reason: bored), so its answer may not be whole", warnings());
  }

  @Test
  void thePlannerAndTheLoneAgentFail() {
    server.otherwise(request -> HALF.stoppedBy("length"));
    var planner = new GoalPlanner("Ship.", folder.resolve("plan.yaml"), 3);
    assertFailsOnce(
        request(GoalPlanner.WORKFLOW).dialect("zenflow").model("openai/m").runtime(planner), RAISE);
    var agent = new StandaloneAgent("Advise.");
    assertFailsOnce(
        request(StandaloneAgent.WORKFLOW).dialect("zenflow").model("openai/m").runtime(agent),
        RAISE);
  }

  @Test
  void aCutJudgeEndsItsLoop() {
    server.then(CannedReply.text("a draft"), HALF.stoppedBy("length"));
    String workflow =
        """
        name: p
        agents:
          judge:
            description: Judges.
            resultSchema: {type: object, required: [done], properties: {done: {type: boolean}}}
        steps:
          - {id: a, instructions: Draft., loop: {maxIterations: 9, untilAgent: judge}}
        """;
    assertHolds(RAISE, request(workflow).model("openai/m").quiet(true).run().error());
    assertEquals(2, server.requests().size());
  }

  @Test
  void aCutCoordinatorStopsAndSaysSo() {
    server.otherwise(
        seen ->
            seen.tools().contains("finalize") ? HALF.stoppedBy("length") : CannedReply.text("Go."));
    assertEquals("Go.", request(WORKFLOWS.get("zenflow")).model("openai/m").run().output());
    assertHolds("the coordinator has stopped", warnings());
    assertHolds(RAISE, warnings());
    assertEquals(2, server.requests().size());
  }
}
