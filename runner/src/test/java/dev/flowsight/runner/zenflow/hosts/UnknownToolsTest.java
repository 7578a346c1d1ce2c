package dev.flowsight.runner.zenflow.hosts;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.ai.agents.PromptRuns;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnknownToolsTest extends PromptRuns {
  private RunRequest withUnusedAgent(String tool) {
    return request(
            "name: t\nagents:\n  r: {description: Reads., tools: [%s]}\nsteps: [{id: a, instructions: Hi.}]"
                .formatted(tool))
        .model("compat/t")
        .quiet(true);
  }

  @ParameterizedTest
  @CsvSource({
    "raed, did you mean \"read\"?",
    "wiki__search, has no tool named",
    "read_skill, needs --skills DIR"
  })
  void aToolThatTheRunLacksRefusesItBeforeAnyRequest(String tool, String message) {
    RunResult result = withUnusedAgent(tool).run();
    assertEquals(RunResult.REFUSED, result.exitCode());
    assertHolds(message, result.error());
    assertHolds("line=3, column=36", result.toValue().get("error"));
    assertEquals(List.of(), prompts());
  }

  @Test
  void aMockRunAndAResumeOnlyWarn() {
    assertEquals(0, withUnusedAgent("read_skill").mock(true).run().exitCode());
    String first = withUnusedAgent("read").run().runId();
    assertEquals(0, withUnusedAgent("wiki__search").resume(first).run().exitCode());
    assertEquals(2, warnings().size(), warnings()::toString);
    assertHolds("flow.yaml:3:36: the tool read_skill needs --skills DIR", warnings().get(0));
  }
}
