package dev.flowsight.corpus.prompts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code run --env-file}, in each language. */
class EnvFileOptionTest extends Commands {
  private static final String ZENFLOW =
      "name: t\nsteps: [{id: a, tool: bash, toolInput: {command: 'echo $FILE_WORD'}}]";

  private Flowsight.Result run(String workflow, String... options) {
    Flowsight.write(folder, "workflow.yaml", workflow);
    Flowsight.write(
        folder,
        "vars",
        "FILE_WORD=from-file\nPATH=/lost\nFILE_TOKEN=hidden-value\nSTEPFLOW_VAR_WORD=from-file\n");
    List<String> words = new ArrayList<>(List.of("run", "workflow.yaml", "--env-file", "vars"));
    words.addAll(List.of(options));
    return Flowsight.call(folder, words.toArray(String[]::new));
  }

  private static void assertPrints(String part, Flowsight.Result result) {
    assertTrue(result.out().contains(part), result.out() + result.err());
  }

  @Test
  void arcaflowReadsThemButKeepsThoseThatAreSet() {
    String workflow =
        """
        version: v0.2.0
        input: {root: In, objects: {In: {id: In, properties: {}}}}
        steps: {job: {plugin: {deployment_type: image, src: "lab/kit:1"}, input: {}}}
        outputs:
          success:
            job: !expr $.steps.job.outputs.success
            text: !expr 'getEnvVar("FILE_WORD", "") + " " + getEnvVar("PATH", "")'
        """;
    assertPrints("from-file " + System.getenv("PATH"), run(workflow, "--mock", "--json"));
  }

  @Test
  void stepflowTakesVariablesFromThem() {
    String workflow =
        """
        schema: https://stepflow.org/schemas/v1/flow.json
        schemas: {type: object, properties: {variables: {type: object, properties: {word: {type: string}}}}}
        steps: []
        output: {$variable: word}
        """;
    assertPrints("from-file", run(workflow, "--env-variables"));
  }

  @Test
  void jigSpecMasksThoseThatLookSecret() {
    String workflow =
        "pipeline:\n  name: t\n  steps: [{name: a, action: ai, prompt: '{{ env.FILE_WORD }} {{ env.FILE_TOKEN }}'}]";
    Flowsight.Result result = run(workflow, "--mock", "--events", "-");
    assertPrints("from-file ***", result);
    assertFalse(result.out().contains("hidden-value"));
  }

  @Test
  void goflowTakesItsKeyFromThem() {
    String workflow =
        """
        name: t
        config: {model: m, provider: {type: openai, base_url: '%s/v1', api_key_env: FILE_TOKEN}}
        agents: {a: {inline: {prompt: You help.}}}
        steps: [{id: s, agent: a, prompt: Hi.}]
        """;
    assertPrints("re: Hi.", run(workflow.formatted(server.url())));
    assertEquals("Bearer hidden-value", server.requests().get(0).headers().get("authorization"));
  }

  @Test
  void zenflowPassesThemToChildrenInPlaceOfDotEnv() {
    Flowsight.write(folder, ".env", "FILE_WORD=from-dotenv");
    assertPrints("from-file", run(ZENFLOW, "--yolo", "--quiet"));
    Flowsight.write(
        folder,
        "mcp.json",
        """
        {"mcpServers": {"notes": {"command": "sh", "args": ["-c", "echo $FILE_WORD >&2"]}}}
        """);
    String refusal = run(ZENFLOW, "--mcp-config", "mcp.json").err();
    assertTrue(refusal.contains("from-file"), refusal);
  }

  @Test
  void aBadLineRefusesTheRunAtItsPlace() {
    Flowsight.write(folder, "workflow.yaml", ZENFLOW);
    Flowsight.write(folder, "bad", "A=1\nB 2\n");
    Flowsight.Result result = Flowsight.call(folder, "run", "--env-file", "bad", "--json");
    assertEquals(2, result.exit());
    assertTrue(result.err().contains("--> bad:2:1"), result.err());
    assertEquals(2, result.json().getAsJsonObject("error").get("line").getAsInt());
  }
}
