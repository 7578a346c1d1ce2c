package dev.flowsight.runner.goflow.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.ai.agents.PromptRuns;
import dev.flowsight.runner.testing.CannedReply;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AuditTest extends PromptRuns {
  private static final String WORKFLOW =
      """
      name: demo
      config: {audit_retention: 2}
      agents: {writer: {inline: {prompt: You write., model: small}}}
      steps:
        - {id: draft, agent: writer, prompt: "On {{inputs.topic}}"}
        - {id: polish, agent: writer, prompt: p, depends_on: [draft], condition: {step: draft, equals: x}}
      """;

  private List<Path> runs() throws IOException {
    try (Stream<Path> runs = Files.list(folder.resolve(".workflow-runs"))) {
      return runs.sorted().toList();
    }
  }

  private RunResult run(String workflow) {
    return request(workflow).mock(true).input("topic", "cats").run();
  }

  @Test
  void folderHasUpstreamsLayout() throws IOException {
    run(WORKFLOW);
    Map<String, String> files = filesUnder(runs().get(0));
    files.replaceAll((name, text) -> text.replaceAll("_at\": \"[^\"]+\"", "_at\": T"));

    assertEquals(
        List.of(
            ".flowsight-audit",
            "final_output.md",
            "steps/00_draft/output.md",
            "steps/00_draft/prompt.md",
            "steps/00_draft/step.meta.json",
            "steps/01_polish/step.meta.json",
            "workflow.meta.json",
            "workflow.yaml"),
        List.copyOf(files.keySet()));
    assertEquals("On cats", files.get("steps/00_draft/prompt.md"));
    assertEquals("## draft\n\nmock output\n\n", files.get("final_output.md"));
    assertEquals(
        """
        {
          "workflow_name": "demo",
          "started_at": T,
          "completed_at": T,
          "status": "completed",
          "inputs": {
            "topic": "cats"
          },
          "config_hash": "3164391be47bd1b2"
        }""",
        files.get("workflow.meta.json"));
    assertHolds("\"condition_result\": false", files.get("steps/01_polish/step.meta.json"));
  }

  @Test
  void retentionDeletesOnlyThisWorkflowsOwnRuns() throws IOException {
    write(".workflow-runs/2001-01-01T00-00-00_demo/workflow.meta.json", "{}");
    write(".workflow-runs/0-notes/keep.txt", "mine");
    run(WORKFLOW.replace("demo", "another"));
    for (int i = 0; i < 4; i++) {
      run(WORKFLOW);
    }
    assertEquals(
        List.of("0-notes", "another", "demo", "demo", "demo"),
        runs().stream()
            .map(run -> run.getFileName().toString().replaceAll(".*_|\\.\\d+$", ""))
            .sorted()
            .toList());
    assertTrue(Files.exists(folder.resolve(".workflow-runs/2001-01-01T00-00-00_demo")));
  }

  @Test
  void namesCannotLeadOutOfTheFolder() throws IOException {
    assertEquals(
        0, run(WORKFLOW.replace("demo", "a/../../b").replace("polish", "../../x")).exitCode());
    assertEquals(1, runs().size());
    assertHolds("steps/01_.._.._x-", filesUnder(runs().get(0)).keySet());
  }

  @Test
  void streamedRunLogsItsTurns() throws IOException {
    server.then(CannedReply.call("glob", "{\"pattern\": \"*.md\"}"), CannedReply.text("all done"));
    request(WORKFLOW)
        .input("topic", "x")
        .model("compat/m")
        .flag("--stream")
        .flag("--sandbox")
        .run();
    assertEquals(
        "turn_start turn_end execution_start execution_complete turn_start message_delta"
            + " message_delta turn_end idle",
        filesUnder(runs().get(0))
            .get("steps/00_draft/stream.jsonl")
            .lines()
            .map(line -> Json.readObject(line).orElseThrow().get("type").toString().split("\\.")[1])
            .collect(Collectors.joining(" ")));
  }

  @Test
  void aNamedFolderThatCannotBeCompletedIsAnErrorThatKeepsTheAnswer() {
    server.otherwise(
        seen -> {
          // A folder stands where the last file goes.
          for (java.io.File run : folder.resolve("audit").toFile().listFiles()) {
            run.toPath().resolve("final_output.md").toFile().mkdir();
          }
          return CannedReply.text("paid for");
        });
    RunResult result =
        request(
                "{name: p, agents: {w: {inline: {prompt: You work.}}}, steps: [{id: a, agent: w, prompt: Go.}]}")
            .model("openai/m")
            .flag("--audit-dir", "audit")
            .run();
    assertEquals(2, result.exitCode());
    assertHolds("the audit folder is incomplete", result.error());
    assertHolds("paid for", result.outcome().text());
  }
}
