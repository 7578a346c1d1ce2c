package dev.flowsight.runner.jigspec.output;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.ai.agents.PromptRuns;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ResumedWorkspaceTest extends PromptRuns {
  private static String appending(String row) {
    return """
        pipeline:
          name: p
          steps:
            - name: rows
              action: code
              outputs: [x]
              run: |
                require("fs").appendFileSync("rows.csv", "%s;");
                if (env.DIE) process.exit();
                return {x: 1}
          output: "{{ rows['rows.csv'] }}"
        """
        .formatted(row);
  }

  @Test
  void aStepThatRunsAgainStartsEmptyAndOneThatIsReusedKeepsItsFiles() {
    env.put("DIE", "1");
    assertEquals(1, request(appending("row 1")).run().exitCode());
    env.remove("DIE");
    assertEquals("row 1;", request(appending("row 1")).resume("last").run().output());

    RunResult again = request(appending("row 1")).resume("last").run();
    assertEquals("row 1;", again.output());
    assertEquals(Map.of("reused", true), again.steps().get("rows").details());
  }

  @Test
  void anEditThatIsUndoneDoesNotGetTheEditsFiles() {
    request(appending("old")).run();
    assertEquals("new;", request(appending("new")).resume("last").run().output());
    assertEquals("old;", request(appending("old")).resume("last").run().output());
  }
}
