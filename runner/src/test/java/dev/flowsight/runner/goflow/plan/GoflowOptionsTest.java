package dev.flowsight.runner.goflow.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.ai.agents.PromptRuns;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GoflowOptionsTest extends PromptRuns {
  private static final String WORKFLOW =
      """
      name: t
      inputs: {code: {default: none}}
      agents:
        a: {inline: {prompt: You help.}}
      steps:
        - {id: open, agent: a, prompt: Ask me what I want.}
        - {id: closed, agent: a, prompt: Work alone., interactive: false}
        - {id: last, agent: a, prompt: "Sum up {{inputs.code}}.", depends_on: [closed], interactive: false}
      """;

  @Test
  void interactiveCoversEveryStepThatDoesNotRefuseIt() {
    request(WORKFLOW).model("compat/t").flag("--interactive").run();
    assertEquals(List.of("Work alone.", "Ask me what I want.", "Sum up none."), prompts());
    assertEquals(
        List.of(false, true, false),
        server.requests().stream().map(request -> request.tools().contains("ask_user")).toList());
    assertHolds("level 0 has 1 interactive step(s)", warnings());
  }

  @Test
  void stepRunsOneStepAfterThoseThatItWaitsFor() {
    RunResult result = request(WORKFLOW).mock(true).flag("--step", "last").run();
    assertEquals(Map.of("closed", "completed", "last", "completed"), result.statuses());
    assertEquals(Map.of("last", "mock output"), result.output());
    assertHolds(
        "did you mean \"last\"?",
        request(WORKFLOW).mock(true).flag("--step", "lsat").run().error());
  }

  @Test
  void aFolderInAnInputIsOpenedToTheDefaultBackendAlone(@TempDir Path code) {
    assertTrue(write("bin/copilot", "#!/bin/sh\necho \"$@\"\n").toFile().setExecutable(true));
    env.put("PATH", folder.resolve("bin").toString());
    assertHolds(
        "--add-dir " + code, request(WORKFLOW).input("code", code.toString()).run().output());
    assertFalse(
        request(WORKFLOW)
            .input("code", code.toString())
            .flag("--cli")
            .run()
            .outcome()
            .text()
            .contains("--add-dir"));
    request(WORKFLOW).input("code", code.toString()).model("compat/t").run();
    assertHolds("the file tools cannot reach the input " + code, warnings());
  }
}
