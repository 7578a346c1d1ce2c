package dev.flowsight.runner.goflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.ai.agents.PromptRuns;
import dev.flowsight.runner.ai.people.People;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.testing.CannedReply;
import dev.flowsight.runner.testing.SeenRequest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GoflowRunTest extends PromptRuns {
  private static final String HEAD =
      """
      name: demo
      agents: {writer: {inline: {prompt: You write.}}}
      """;

  private String provided(String config, String rest) {
    return HEAD
        + "config: {provider: {type: openai, base_url: '%s/v1', api_key_env: OPENAI_API_KEY}, model: small%s}\n"
            .formatted(server.url(), config)
        + rest;
  }

  @Test
  void conditionsSkipWithoutSpreadingAndTemplatesReadEmpty() {
    String steps =
        """
        inputs: {topic: {default: cats}, tone: }
        steps:
          - {id: last, agent: writer, depends_on: [no, yes], prompt: "[{{steps.no.output}}] {{steps.yes.output}}"}
          - {id: first, agent: writer, prompt: "{{inputs.topic}}, {{inputs.tone}}, {{ inputs.tone }}"}
          - {id: no, agent: writer, prompt: n, depends_on: [first], condition: {step: first, not_contains: cats}}
          - {id: yes, agent: writer, prompt: y, depends_on: [first], condition: {step: first, contains: dry}}
        output: {steps: [no, last]}
        """;
    RunResult result = request(provided("", steps)).flag("--inputs", "tone=dry").run();

    assertEquals(List.of("cats, dry, {{ inputs.tone }}", "y", "[] re: y"), prompts());
    assertEquals("You write.", lastRequest().system());
    assertEquals(
        "# Workflow Results\n\n## Step: no\n\n*Skipped*\n\n## Step: last\n\nre: [] re: y\n",
        result.outcome().text());
  }

  @Test
  void failureEndsTheRunOnlyInALevelOfOne() {
    String steps =
        """
        steps:
          - {id: a, agent: writer, prompt: a}
          - {id: b, agent: writer, prompt: b}
          - {id: c, agent: writer, prompt: c, depends_on: [a]}
          - {id: d, agent: writer, prompt: d, depends_on: [c]}
        """;
    RunResult wide = mocked(HEAD + steps, "a: {error: down}").run();
    assertEquals(0, wide.exitCode());
    assertEquals(List.of("a"), wide.toValue().get("failedSteps"));
    assertHolds("the run completed without \"a\"", warnings());

    RunResult alone = mocked(HEAD + steps, "c: {output: ' '}").run();
    assertEquals(RunResult.FAILED, alone.exitCode());
    assertEquals(
        Map.of("a", "completed", "b", "completed", "c", "failed", "d", "cancelled"),
        alone.statuses());
    assertEquals(Map.of("a", "mock output", "b", "mock output"), alone.output());
  }

  @Test
  void levelsRunInOrderUnderTheLimitWithInteractiveStepsLast() {
    String steps =
        """
        steps:
          - {id: next, agent: writer, prompt: next, depends_on: [Z]}
          - {id: ask, agent: writer, prompt: ask, interactive: true}
          - {id: b, agent: writer, prompt: b}
          - {id: Z, agent: writer, prompt: Z}
        """;
    request(provided(", max_concurrency: 1", steps)).run();
    assertEquals(
        "Z Z b b ask ask next next",
        events.stream()
            .filter(event -> event.type().equals(Event.STEP_START) || event.endsStep())
            .map(Event::stepId)
            .collect(Collectors.joining(" ")));
    assertHolds("level 0 has 1 interactive step(s)", warnings());
  }

  @Test
  void onlyTimeoutsAreRetriedAndTheDeadlineSpansAllAttempts() {
    String steps =
        """
        steps:
          - {id: timeout, agent: writer, prompt: p, retry_count: 1}
          - {id: flaky, agent: writer, prompt: p, retry_count: 1}
          - {id: slow, agent: writer, prompt: p, retry_count: 5, timeout: 50ms}
        """;
    String mocks =
        """
        timeout: [{error: refused}, {output: late}]
        flaky: [{error: Gateway Timeout}, {output: second try}]
        slow: {delay: 10m}
        """;
    RunResult result = mocked(HEAD + steps, mocks).run();
    assertEquals(Map.of("flaky", "second try"), result.output());
    assertEquals("timed out after 50ms", result.steps().get("slow").reason());
  }

  @Test
  void missingInputFailsOnlyItsStepAndPointsAtThePrompt() {
    RunResult result =
        request(HEAD + "inputs: {x: }\nsteps: [{id: a, agent: writer, prompt: '{{inputs.x}}'}]")
            .mock(true)
            .run();
    assertEquals("template references unknown input \"x\"; add --input x=VALUE", result.error());
    assertEquals("flow.yaml:4:40", result.outcome().failure().place().toString());
    assertEquals("# Workflow Results\n", result.outcome().text());
  }

  @Test
  void modelsAreTriedInPriorityOrderAndDiscoveredAgentsKeepTheirTools() {
    write(".claude/agents/scout.md", "---\nmodel: [two, one]\ntools: [Read, Grep]\n---\n\nLook.");
    server.otherwise(
        r -> r.model().equals("small") ? CannedReply.text("ok") : CannedReply.error(404, "no"));
    String workflow = provided("", "steps: [{id: a, agent: scout, prompt: p, model: one}]");
    request(workflow.replaceAll("agents: .*\n", "")).run();

    assertEquals(
        List.of("one", "two", "small"),
        server.requests().stream().map(SeenRequest::model).toList());
    assertEquals(List.of("read", "grep"), lastRequest().tools());
    assertEquals("Look.", lastRequest().system());
  }

  @Test
  void interactiveStepAsksThroughAToolOrFailsWithNobodyThere() {
    String workflow = provided(", interactive: true", "steps: [{id: a, agent: writer, prompt: p}]");
    CannedReply ask =
        CannedReply.call("ask_user", "{\"question\": \"Which?\", \"choices\": [\"x\", \"y\"]}");
    server.then(ask, CannedReply.text("ok"), ask);

    request(workflow).attach(People.class, answering("2")).run();
    assertEquals(List.of("x", "y"), questions.get(0).choices());
    assertEquals(List.of("2"), lastRequest().toolResults());
    assertHolds("requires an interactive terminal", request(workflow).run().error());
  }

  /** The one step is skipped by its missing input, so no request is ever made to that host. */
  @Test
  void keyForAnUnknownHostNeedsConsent() {
    String workflow =
        provided("", "steps: [{id: a, agent: writer, prompt: '{{inputs.unset}}'}]")
            .replace(server.url(), "https://models.example.invalid");

    RunResult headless = request(workflow).run();
    assertEquals(RunResult.REFUSED, headless.exitCode());
    assertHolds(
        "sends the key in OPENAI_API_KEY to https://models.example.invalid", headless.error());
    assertEquals(
        RunResult.REFUSED,
        request(workflow).attach(People.class, answering("reject")).run().exitCode());
    assertHolds(
        "unset", request(workflow).attach(People.class, answering("approve")).run().error());
    assertHolds(
        "unset", request(workflow).flag("--trust-host", "models.example.invalid").run().error());
  }

  @Test
  void missingKeyOrModelIsRefusedUpFront() {
    String workflow = provided("", "steps: [{id: a, agent: writer, prompt: p}]");
    assertHolds("has no model", request(workflow.replace(", model: small", "")).run().error());
    env.remove("OPENAI_API_KEY");
    assertEquals(
        "BYOK provider \"openai\": env var \"OPENAI_API_KEY\" is empty or not set",
        request(workflow).run().error());
    assertEquals(List.of(), server.requests());
  }

  @ParameterizedTest
  @CsvSource({
    "anthropic, /v1, /v1/messages",
    "azure,     '',  /openai/v1/chat/completions",
    "ollama,    '',  /v1/chat/completions"
  })
  void eachProviderTypeSpeaksItsOwnFormat(String type, String suffix, String path) {
    String workflow = provided("", "steps: [{id: a, agent: writer, prompt: p}]");
    request(workflow.replace("type: openai", "type: " + type).replace("/v1'", suffix + "'")).run();
    assertEquals(path, lastRequest().path());
  }

  @Test
  void withoutAProviderTheCopilotCommandAnswers() throws IOException {
    write(
            "bin/copilot",
            """
            #!/bin/sh
            case "$*" in
              *"--model gone"*) echo 'Model "gone" from --model flag is not available' >&2 ;;
              *) printf '<%s>' "$@" ;;
            esac
            """)
        .toFile()
        .setExecutable(true);
    String workflow =
        HEAD
            + "config: {model: GPT-5, interactive: true}\n"
            + "steps: [{id: a, agent: writer, prompt: '$(id) go', model: gone, extra_dirs: [a b]}]";
    env.put("PATH", folder.resolve("empty").toString());
    assertHolds("not on PATH", request(workflow).run().error());

    env.put("PATH", folder.resolve("bin").toString());
    assertHolds("cannot hold it", request(workflow).flag("--sandbox").run().error());
    assertEquals(
        Map.of(
            "a",
            "<--no-color><-s><-p><System instructions:\nYou write.\n\nUser task:\n$(id) go\n\n"
                + "User clarification:\nbriefly><--no-ask-user><--allow-all-tools>"
                + "<--model><gpt-5><--add-dir><a b>"),
        request(workflow).attach(People.class, answering("briefly")).run().output());
  }

  @Test
  void onlyAnInputThatNothingDeclaresOrReadsDrawsAWarning() {
    String steps =
        """
      inputs: {topic: {default: cats}}
      steps: [{id: a, agent: writer, prompt: "{{inputs.topic}} {{inputs.extra}}"}]
      """;
    mocked(HEAD + steps, "{}").input("extra", "x").input("topci", "dogs").run();
    assertHolds("no input named \"topci\"; did you mean \"topic\"?", warnings());
    assertFalse(warnings().toString().contains("extra"));
  }
}
