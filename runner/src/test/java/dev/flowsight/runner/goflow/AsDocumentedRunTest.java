package dev.flowsight.runner.goflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.ai.agents.PromptRuns;
import dev.flowsight.runner.testing.CannedReply;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each workflow runs twice: as goflow runs it, and as goflow's docs say. */
class AsDocumentedRunTest extends PromptRuns {
  private static final String TWO_STEPS =
      """
      name: demo
      inputs: {word: {default: one}}
      agents: {writer: {inline: {prompt: "Say {{inputs.word}}"}}}
      steps:
        - {id: a, agent: writer, prompt: "one\\ntwo\\nthree"}
        - {id: b, agent: writer, prompt: "{{steps.a.output}}", depends_on: [a]%s}
      """;

  private RunResult run(String workflow, boolean documented) {
    return request(workflow).model("compat/m").asDocumented(documented).run();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "config | lines  | 1 | ... [truncated: 3 lines total, showing last 1];;three",
        "config | chars  | 3 | ... [truncated: 17 chars total, showing last 3];;ree",
        "output | lines  | 2 | re: one;two;;... [truncated: 3 lines total, showing first 2]",
        "output | tokens | 1 | re: ;;... [truncated: 17 chars total, showing first 4]",
        "output | lines  | 3 | re: one;two;three"
      })
  void outputsAreTruncatedInPrompts(String section, String strategy, int limit, String prompt) {
    String workflow =
        TWO_STEPS.formatted("")
            + "%s: {truncate: {strategy: %s, limit: %d}}".formatted(section, strategy, limit);
    run(workflow, false);
    assertEquals("re: one\ntwo\nthree", lastRequest().prompt());

    RunResult result = run(workflow, true);
    assertEquals(prompt.replace(';', '\n'), lastRequest().prompt());
    assertEquals(
        section.equals("output") ? lastRequest().prompt() : "re: one\ntwo\nthree",
        ((Map<?, ?>) result.output()).get("a"));
  }

  @Test
  void templatesAreFilledInAgentPromptsAndConditions() {
    String workflow = TWO_STEPS.formatted(", condition: {step: a, contains: '{{inputs.word}}'}");
    assertEquals("skipped", run(workflow, false).statuses().get("b"));
    assertEquals("Say {{inputs.word}}", lastRequest().system());
    assertEquals("completed", run(workflow, true).statuses().get("b"));
    assertEquals("Say one", lastRequest().system());
  }

  @Test
  void notEqualsSkips() {
    server.otherwise(request -> CannedReply.text("PASS"));
    String workflow = TWO_STEPS.formatted(", condition: {step: a, not_equals: ' PASS '}");
    assertEquals("completed", run(workflow, false).statuses().get("b"));
    assertEquals("skipped", run(workflow, true).statuses().get("b"));
    assertEquals("completed", run(workflow.replace("PASS", "FAIL"), true).statuses().get("b"));
  }

  @Test
  void missingInputIsRefusedBeforeAnyCall() {
    String workflow = TWO_STEPS.formatted("").replace("{default: one}", "{description: Any}");
    RunResult refused = run(workflow, true);
    assertEquals(RunResult.REFUSED, refused.exitCode());
    assertEquals("missing required input: word", refused.error().lines().findFirst().orElseThrow());
    assertEquals(List.of(), server.requests());
    assertEquals(0, run(workflow, false).exitCode());
  }

  @Test
  void memoryIsSharedInjectedAndRestoredOnResume() throws IOException {
    write("seed.md", "\uFEFFfrom the file\r\n");
    String workflow =
        TWO_STEPS.formatted("")
            + "config: {shared_memory: {enabled: true, inject_into_prompt: true,"
            + " initial_content: rules, initial_file: seed.md}}";
    run(workflow, false);
    assertFalse(lastRequest().tools().contains("write_memory"));

    server.then(
        CannedReply.call("write_memory", "{\"entry\": \"found it\"}"),
        CannedReply.text("A"),
        CannedReply.call("read_memory", "{}"),
        CannedReply.error(400, "no credit"));
    String id = run(workflow, true).runId();
    int before = server.requests().size();
    request(workflow).model("compat/m").asDocumented(true).resume(id).run();

    assertEquals(before + 1, server.requests().size());
    String memory = "rules\nfrom the file\n[T] [writer] found it\n";
    assertEquals(
        "--- Shared Memory (read-only context from other agents) ---\n"
            + memory
            + "\n--- End Shared Memory ---\n\nA",
        withoutTimes(lastRequest().prompt()));
    assertEquals(memory, withoutTimes(lastRequest().toolResults().get(0)));
    assertHolds("memory.md=" + memory, withoutTimes(filesUnder(folder).toString()));
  }

  private static String withoutTimes(String text) {
    return text.replaceAll("\\[[\\d-]+T[\\d:]+Z]", "[T]");
  }
}
