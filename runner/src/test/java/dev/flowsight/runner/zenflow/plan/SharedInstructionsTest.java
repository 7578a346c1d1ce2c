package dev.flowsight.runner.zenflow.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.ai.agents.PromptRuns;
import dev.flowsight.runner.testing.CannedReply;
import dev.flowsight.runner.zenflow.ZenflowRuntime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedInstructionsTest extends PromptRuns {
  private RunRequest withTools(String tools) {
    return request(
            "name: t\nagents:\n  r: {description: Reviews., prompt: Own., tools: [%s]}\nsteps: [{id: a, agent: r}]"
                .formatted(tools))
        .model("compat/t");
  }

  @Test
  void agentsGetThePolicyAndTheIndexAndReadASkill() {
    write("policy.md", "Cite lines.");
    write(
        "own/review/SKILL.md",
        "---\nname: Code-Review\ndescription: Reviews a diff.\n---\n\nRead it all.");
    write("own/notes/other.md", "No skill.");
    write("shared/code-review.md", "Hidden by the first folder.");
    write("shared/release.md", "\n## Cut a release\nTag it.");
    server.then(
        CannedReply.call("read_skill", "{\"name\": \"code-review\"}")
            .andCall("read_skill", "{\"name\": \"relase\"}"));
    withTools("read_skill")
        .quiet(true)
        .flag("--system-prompt", "@policy.md")
        .flag("--skills", "own")
        .flag("--skills", "shared")
        .flag("--allow", "read_skill")
        .run();
    assertEquals(
        """
        Own.

        Cite lines.

        ## Available Skills
        If one of these fits your task, get its text with the tool `read_skill` and follow it.

        - `Code-Review`: Reviews a diff.
        - `release`: Cut a release
        """,
        lastRequest().system());
    assertEquals("# Skill: Code-Review\n\nRead it all.", lastRequest().toolResults().get(0));
    assertHolds("did you mean \"release\"?", lastRequest().toolResults().get(1));
  }

  @Test
  void theCoordinatorAndALoneAgentGetThePolicyToo() {
    withTools("read").flag("--system-prompt", "@@all: be brief").run();
    assertTrue(
        server.requests().stream().anyMatch(request -> request.system().contains("coordinator")));
    assertTrue(
        server.requests().stream()
            .allMatch(request -> request.system().endsWith("\n\n@all: be brief")));
    new ZenflowRuntime()
        .assistant()
        .orElseThrow()
        .converse("Go.")
        .request(folder.resolve("agent"))
        .directory(folder)
        .environment(env)
        .model("compat/t")
        .flag("--system-prompt", "Alone.")
        .run();
    assertEquals("Alone.", lastRequest().system());
  }

  @ParameterizedTest
  @CsvSource({
    "--system-prompt, @gone.md, cannot read gone.md for --system-prompt",
    "--skills,        gone,     gone is not a folder",
    "--skills,        .,        holds no NAME.md"
  })
  void whatCannotBeReadRefusesTheRun(String flag, String value, String message) {
    RunResult result = withTools("read").flag(flag, value).run();
    assertEquals(RunResult.REFUSED, result.exitCode());
    assertHolds(message, result.error());
  }
}
