package dev.flowsight.runner.zenflow.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.ai.agents.PromptRuns;
import dev.flowsight.runner.events.Event;
import java.util.List;
import org.junit.jupiter.api.Test;

class PromptVariablesTest extends PromptRuns {
  private RunRequest saying(String instructions) {
    return request("name: t\nsteps:\n  - id: a\n    instructions: " + instructions)
        .model("compat/t")
        .quiet(true);
  }

  @Test
  void dotEnvFillsWhatTheProcessLacksAndTheCheckTellsOfErasedWords() {
    write(".env", "FEED_ADDRESS=the-feed\nWHO=file\n");
    env.put("WHO", "process");
    saying("Read ${FEED_ADDRESS} as $WHO. Explain $ref and $this->name.").run();
    assertEquals(List.of("## Task\nRead the-feed as process. Explain  and ->name.\n"), prompts());
    assertEquals(
        List.of("flow.yaml:4:57", "flow.yaml:4:66"),
        events.stream()
            .filter(event -> event.type().equals(Event.CHECK_WARNING))
            .map(event -> event.text("place"))
            .toList());
    assertEquals(List.of(), warnings());
  }

  @Test
  void anUnsetVariableIsNamedWithItsPlaceAlsoInAFile() {
    write(".env", "topic=unread\n");
    write("task.md", "First,\nread ${FEED}$EMPTY.");
    env.put("EMPTY", "");
    saying("Write of $topic.\n  - {id: b, instructions: '@task.md'}").flag("--no-dotenv").run();
    assertEquals(2, warnings().size());
    assertHolds("flow.yaml:4:28: the variable topic is not set", warnings().get(0));
    assertHolds("task.md:2:6: the variable FEED is not set", warnings().get(1));
  }

  @Test
  void dotEnvComesFromTheWorkdirAndMayChooseTheModelAndAPromptsFile() {
    write("sub/.env", "ZENFLOW_MODEL=compat/chosen\nTASK=@task.md\n");
    write("task.md", "From the file.");
    saying("${TASK}").model(null).flag("--workdir", "sub").run();
    assertEquals("chosen", lastRequest().model());
    assertHolds("From the file.", prompts());
  }

  @Test
  void aDotEnvWithABadLineIsLeftOutWithAWarning() {
    write(".env", "A=1\nKEY=\"two\nlines\"\n");
    assertEquals(0, saying("Say <$A>.").run().exitCode());
    assertHolds("Say <>.", prompts());
    assertHolds(".env:3:1: this line has no \"=\"", warnings().get(0));
  }
}
