package dev.flowsight.runner.ai.agents;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.ai.models.Tokens;
import dev.flowsight.runner.ai.people.People;
import dev.flowsight.runner.testing.CannedReply;
import dev.flowsight.runner.testing.ModelServer;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The loop, its tools and their permissions, driven by a one-step pipeline. */
class AgentLoopTest extends PromptRuns {
  private static final String PIPELINE =
      """
      pipeline:
        name: helper
        config: {model: anthropic/small}
        steps:
          - {name: work, action: ai, prompt: Tidy up., tools: [Read, Write, Bash, notes], max_attempts: 4}
        output: "{{ work.text }}"
      """;

  private static CannedReply bash(String command) {
    return CannedReply.call("bash", Json.compact(Map.of("command", command)));
  }

  @Test
  void toolsRunInTheWorkdirAndTheirFaultsGoBackToTheModel() throws IOException {
    write("work/in.txt", "hello");
    server.then(
        CannedReply.call("read", "{\"path\": \"in.txt\"}")
            .andCall("read", "{\"path\": \"../flow.yaml\"}")
            .andCall("read", "{}")
            .andCall("launch", "{}"),
        bash("cat in.txt; echo oops >&2; exit 3"),
        CannedReply.text("done"));
    RunResult result = request(PIPELINE).flag("--yolo").flag("--workdir", "work").run();

    assertEquals("done", result.output());
    assertEquals(
        List.of(
            "hello",
            "\"../flow.yaml\" is outside the working folder " + folder.toRealPath() + "/work",
            "the argument \"path\" is required and must be a string",
            "there is no tool named \"launch\"",
            "hellooops\nexit status 3"),
        lastRequest().toolResults());
    assertEquals(new Tokens(33, 21, 0, 0, 0), Tokens.fromValue(result.toValue().get("tokens")));
  }

  @Test
  void brokenArgumentsAreTheModelsToMend() {
    server.then(CannedReply.call("read", "{\"path\": "), CannedReply.text("sorry"));
    assertEquals("sorry", request(PIPELINE).model("compat/m").flag("--yolo").run().output());
    assertEquals(List.of("the arguments are not a JSON object"), lastRequest().toolResults());
  }

  @Test
  void slowCommandIsStopped() {
    server.then(CannedReply.call("bash", "{\"command\": \"sleep 600\", \"timeout_seconds\": 1}"));
    request(PIPELINE).flag("--allow", "bash").run();
    assertEquals(List.of("the command timed out after 1s"), lastRequest().toolResults());
  }

  @Test
  void headlessRunIsWarnedAndRefused() {
    server.then(bash("touch made"));
    assertEquals(0, request(PIPELINE).run().exitCode());

    assertFalse(Files.exists(folder.resolve("made")));
    assertHolds("every tool call will be refused", warnings());
    assertHolds("permission denied", lastRequest().toolResults());
  }

  @Test
  void personDecidesEachCall() {
    server.then(bash("touch one"), bash("touch two"));
    request(PIPELINE).attach(People.class, answering("reject", "approve")).run();

    assertEquals("wants to call bash {\"command\":\"touch one\"}", questions.get(0).text());
    assertFalse(Files.exists(folder.resolve("one")));
    assertTrue(Files.exists(folder.resolve("two")));
  }

  @Test
  void keysReachNeitherEventsNorTheStore() throws IOException {
    server.then(bash("echo $OPENAI_API_KEY"), CannedReply.text("it is " + ModelServer.KEY));
    request(PIPELINE).flag("--yolo").flag("--stream").run();

    assertEquals(List.of(ModelServer.KEY + "\n"), lastRequest().toolResults());
    assertFalse(events.toString().contains(ModelServer.KEY));
    assertFalse(filesUnder(folder).toString().contains(ModelServer.KEY));
  }

  @Test
  void missingKeyRefusesTheRunBeforeItBegins() {
    env.remove("ANTHROPIC_API_KEY");
    RunResult result = request(PIPELINE).run();
    assertEquals(RunResult.REFUSED, result.exitCode());
    assertHolds("set ANTHROPIC_API_KEY", result.error());
    assertFalse(Files.exists(folder.resolve(".flowsight")));
  }

  @Test
  void resumedStepRepeatsNeitherModelCallsNorTools() throws IOException {
    server.then(
        bash("echo once >> log"), CannedReply.error(400, "no credit"), CannedReply.text("done"));
    RunResult first = request(PIPELINE).flag("--yolo").run();
    assertEquals(RunResult.FAILED, first.exitCode());

    assertEquals("done", request(PIPELINE).flag("--yolo").resume(first.runId()).run().output());
    assertEquals(3, server.requests().size());
    assertEquals("once\n", Files.readString(folder.resolve("log")));
  }

  @Test
  void agentThatNeverStopsRunsOutOfRounds() {
    server.otherwise(request -> CannedReply.call("read", "{\"path\": \"x\"}"));
    assertHolds("after 4 rounds", request(PIPELINE).flag("--sandbox").run().error());
    assertEquals(4, server.requests().size());
  }

  @Test
  void mcpToolsAreOfferedUnderTheirServersName() throws IOException {
    try (InputStream script = getClass().getResourceAsStream("/mcp/server.cjs")) {
      Files.copy(script, folder.resolve("server.cjs"));
    }
    env.put("WORD", "hi");
    write(
        "mcp.json",
        """
        {"mcpServers": {"notes": {"command": "node", "args": ["server.cjs"], "env": {"GREETING": "${WORD}"}}}}
        """);
    server.then(CannedReply.call("notes__greet", "{\"name\": \"Ada\"}"));
    request(PIPELINE).flag("--mcp-config", "mcp.json").flag("--allow", "notes").run();
    assertEquals(List.of("hi Ada"), lastRequest().toolResults());
  }

  @Test
  void mockedToolCallsTouchNothing() {
    String mocks = "work: {calls: [{tool: bash, arguments: {command: touch made}}], output: fine}";
    assertEquals("fine", mocked(PIPELINE, mocks).flag("--yolo").run().output());
    assertFalse(Files.exists(folder.resolve("made")));
    assertEquals(List.of(), server.requests());
  }
}
