package dev.flowsight.runner.ai.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.ai.agents.PromptRuns;
import dev.flowsight.runner.testing.CannedReply;
import dev.flowsight.runner.testing.SeenRequest;
import dev.flowsight.typecheck.values.Json;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BedrockConverseTest extends PromptRuns {
  private static final String READER =
      "name: t\nagents: {r: {description: Reads., prompt: Be brief., tools: [read]}}\nsteps: [{id: a, agent: r, instructions: Hi.}]";

  private RunRequest on(String model) {
    env.putAll(
        Map.of(
            "AWS_BEDROCK_BASE_URL",
            server.url(),
            "AWS_ACCESS_KEY_ID",
            "AKIDEXAMPLE",
            "AWS_SECRET_ACCESS_KEY",
            "not-a-secret"));
    return request(READER).model("bedrock/" + model).quiet(true).flag("--sandbox");
  }

  /** The signatures are those that botocore 1.43.11 gives. */
  @ParameterizedTest
  @CsvSource({
    "'',      host;x-amz-date,                      91cf97b0a8d8e7752338d5affce13130e8319c31ab64f4bd552e3e3241da0c80",
    "session, host;x-amz-date;x-amz-security-token, 4aa89486c488f05b61a59b9704c815c9a87028f1d918ffb4d4f647b1f2b985a7"
  })
  void requestsAreSignedAsAmazonsOwnLibrarySignsThem(
      String session, String signed, String signature) {
    URI url =
        URI.create(
            "https://bedrock-runtime.eu-west-1.amazonaws.com/model/eu.amazon.nova-pro-v1%3A0/converse");
    Map<String, String> headers =
        new AwsSigner("AKIDEXAMPLE", session, "eu-west-1")
            .headers(
                "not-a-secret", url, "{\"text\":\"grüße\"}", Instant.parse("2026-01-02T03:04:05Z"));
    assertEquals(
        "AWS4-HMAC-SHA256 Credential=AKIDEXAMPLE/20260102/eu-west-1/bedrock/aws4_request, SignedHeaders=%s, Signature=%s"
            .formatted(signed, signature),
        headers.get("authorization"));
  }

  @Test
  void thoughtsAndToolResultsGoBackInTurns() throws Json.Malformed {
    write("a.txt", "hello");
    server.then(
        CannedReply.call("read", "{\"path\": \"a.txt\"}")
            .andCall("read", "{\"path\": \"a.txt\"}")
            .reasoning("hm"),
        CannedReply.text("done"));
    RunResult result =
        on("us.anthropic.claude-v1:0").flag("--thinking", "low").flag("--stream").run();
    assertEquals("done", result.output(), result::error);
    assertEquals("/model/us.anthropic.claude-v1%3A0/converse", lastRequest().path());
    assertEquals("Be brief.", lastRequest().system());
    assertEquals(
        Json.read(
            """
            [{"role": "user", "content": [{"text": "## Task\\nHi.\\n"}]},
             {"role": "assistant", "content": [
               {"reasoningContent": {"reasoningText": {"text": "hm", "signature": "c2lnbmVk"}}},
               {"toolUse": {"toolUseId": "call_1_1", "name": "read", "input": {"path": "a.txt"}}},
               {"toolUse": {"toolUseId": "call_1_2", "name": "read", "input": {"path": "a.txt"}}}]},
             {"role": "user", "content": [
               {"toolResult": {"toolUseId": "call_1_1", "content": [{"text": "hello"}]}},
               {"toolResult": {"toolUseId": "call_1_2", "content": [{"text": "hello"}]}}]}]
            """),
        lastRequest().body().get("messages"));
    assertEquals(Map.of("maxTokens", 5120L), lastRequest().body().get("inferenceConfig"));
    assertHolds("input=22, output=14", result.toValue().get("tokens"));
    assertTrue(events.stream().anyMatch(event -> event.text("delta").equals("done")));
    assertFalse(lastRequest().headers().toString().contains("not-a-secret"));
  }

  @Test
  void aModelWithoutOnDemandThroughputIsAskedThroughItsRegionsProfile() {
    env.putAll(Map.of("AWS_REGION", "eu-central-1", "AWS_BEARER_TOKEN_BEDROCK", "bearer-token"));
    server.then(
        CannedReply.error(
            400, "Invocation of model ID m with on-demand throughput isn't supported."));
    assertEquals(0, on("anthropic.m").run().exitCode());
    assertEquals(
        List.of("/model/anthropic.m/converse", "/model/eu.anthropic.m/converse"),
        server.requests().stream().map(SeenRequest::path).toList());
    assertEquals("Bearer bearer-token", lastRequest().headers().get("authorization"));
  }

  @Test
  void whatIsNoWholeAnswerFailsTheStep() {
    server.then(
        CannedReply.text("half").stoppedBy("max_tokens"),
        CannedReply.text("no").stoppedBy("guardrail_intervened"),
        CannedReply.raw("{}"),
        CannedReply.error(403, "The token is invalid."));
    for (String cause :
        List.of(
            "was cut off",
            "content filter",
            "a reply with no answer",
            "HTTP 403: The token is invalid.")) {
      assertHolds(cause, on("m").run().error());
    }
  }
}
