package dev.flowsight.runner.zenflow.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.testing.CannedReply;
import dev.flowsight.runner.zenflow.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StepPromptTest extends Rig {
  @Test
  void sectionsAreUpstreams() {
    write("task.md", "Write on ${TOPIC} for $$5.");
    write("notes.txt", "note");
    server.then(submit("{\"n\": 3, \"done\": true, \"items\": [\"<\"]}"));
    request(
            JUDGE
                + """
                steps:
                  - {id: a, agent: judge}
                  - id: b
                    dependsOn: [a]
                    instructions: "@task.md"
                    contextFiles: [notes.txt, ../outside.txt]
                    loop: {forEach: result.items}
                """)
        .arguments(List.of("For experts."))
        .run();
    assertEquals("You judge.", server.requests().get(0).system());
    assertEquals(
        """
        [Flow Context]
        For experts.

        ## Task
        Write on caches for $5.

        ## Previous Step Results
        ### a (completed)
        ### a result
        {"done":true,"items":["\\u003c"],"n":3}

        ## Context Files
        ### notes.txt
        note
        ### ../outside.txt
        (error: path escapes workflow directory)

        ## forEach Item (index: 0)
        "\\u003c"
        """,
        prompts().get(1));
  }

  @Test
  void aLongDependencyIsCutBetweenCharacters() {
    server.then(CannedReply.text("x" + "é".repeat(9000)));
    request("steps: [{id: a}, {id: b, dependsOn: [a]}]").run();
    assertTrue(
        prompts().get(1).endsWith("x" + "é".repeat(4078) + "\n...[truncated for context limit]\n"));
  }

  @Test
  void aBadResultGoesBackAndASilentModelIsMadeToSubmit() {
    server.then(
        submit("{\"done\": \"yes\"}"), CannedReply.text("sorry"), submit("{\"done\": true}"));
    assertEquals(0, request(JUDGE + "steps: [{id: a, agent: judge}]").run().exitCode());
    assertTrue(
        server.requests().get(1).toolResults().get(0).contains("\"done\" must be of type boolean"));
    assertEquals(List.of("submit_result"), server.requests().get(2).tools());
    assertEquals(
        "agent finished without calling submit_result",
        request(JUDGE + "steps: [{id: a, agent: judge}]").run().error());
  }

  @Test
  void aJudgeEndsTheLoopAndItsFailureDoesNot() {
    server.then(
        CannedReply.text("one"), CannedReply.error(400, "refused"),
        CannedReply.text("two"),
            CannedReply.text("thin").andCall("submit_result", "{\"done\": false}"),
        CannedReply.text("three"), submit("{\"done\": true}"));
    RunResult result =
        request(
                JUDGE
                    + "steps: [{id: a, instructions: go, loop: {maxIterations: 9, untilAgent: judge, outputMode: cumulative}}]")
            .run();
    assertEquals(
        "## Iteration 1\none\n\n## Iteration 2\ntwo\n\n## Judge Feedback (Iteration 2)\nthin\n\n## Iteration 3\nthree\n\n",
        result.output());
    assertEquals(
        "## Task\n## Previous Iteration Output (Iteration 2)\ntwo\n\ngo\n", prompts().get(4));
    assertEquals(0, result.exitCode());
  }

  @Test
  void aLoopThatRunsOutFailsExceptOnSamples() {
    String workflow =
        "steps: [{id: a, loop: {maxIterations: 2, until: steps.x.content == 'yes', steps: [{id: x}]}}]";
    RunResult result = request(workflow).run();
    assertEquals("loop exhausted 2 iterations: \"until\" never became true", result.error());
    assertEquals(Set.of("a.0.x", "a.1.x", "a"), result.steps().keySet());
    assertEquals(0, request(workflow).mock(true).run().exitCode());
  }

  @Test
  void listedItemsReachThePromptAsGoWritesThem() {
    request(
            """
            steps:
              - id: a
                loop:
                  maxConcurrency: 1
                  forEach: [2026-01-31, 2026-1-3 1:02:03.50, 2026-02-31, 010, 08, 1_000, 0.00001, 1e-7, 1e21]
            """)
        .run();
    assertEquals(
        List.of(
            "\"2026-01-31T00:00:00Z\"",
            "\"2026-01-03T01:02:03.5Z\"",
            "\"2026-02-31\"",
            "8",
            "8",
            "1000",
            "0.00001",
            "1e-7",
            "1e+21"),
        prompts().stream().map(prompt -> prompt.strip().replaceAll("(?s).*\n", "")).toList());
  }

  @Test
  void mocksReachItemsAndInnerSteps() {
    write(
        "mocks.yaml",
        "each: {output: any}\n\"each[1]\": {output: last}\nx: [{output: no}, {output: yes}]\n");
    RunResult result =
        request(
                """
                steps:
                  - {id: a, loop: {maxIterations: 3, until: content == 'yes', steps: [{id: x}]}}
                  - {id: each, loop: {forEach: [1, 2]}}
                """)
            .mockFile(folder.resolve("mocks.yaml"))
            .run();
    assertEquals("last", result.output());
    assertEquals(Map.of("content", "any"), result.steps().get("each[0]").value());
    assertTrue(result.steps().containsKey("a.1.x") && !result.steps().containsKey("a.2.x"));
  }

  @Test
  void anIncludeGetsItsParentsContextAndReportsItsSteps() {
    write("sub.yaml", "name: sub\nsteps: [{id: one}]\n");
    RunResult result =
        request(
                """
                includes: {sub: sub.yaml}
                steps:
                  - {id: a}
                  - {id: i, dependsOn: [a], include: sub}
                  - {id: z, dependsOn: [i], condition: "steps.i.result.innerSteps['i.one'].content == 'ok'"}
                """)
            .run();
    assertEquals("## Parent Context\n### a (completed)\nok\n", prompts().get(1));
    assertEquals(List.of("a", "i.one", "i", "z"), List.copyOf(result.steps().keySet()));
    assertEquals("completed", result.statuses().get("z"));
  }

  @Test
  void toolStepsNeedPermissionButNoModel() throws IOException {
    write("in.txt", "text");
    String workflow =
        """
        steps:
          - {id: a, tool: read, toolInput: {path: in.txt}}
          - {id: b, dependsOn: [a], tool: write, toolInput: {path: $$out.txt, content: "$steps.a.content + '!'"}}
        """;
    assertEquals("failed", request(workflow).model(null).run().statuses().get("a"));
    assertEquals(0, coordinated(workflow).model(null).flag("--sandbox").run().exitCode());
    assertEquals("text!", Files.readString(folder.resolve("$out.txt")));
  }
}
