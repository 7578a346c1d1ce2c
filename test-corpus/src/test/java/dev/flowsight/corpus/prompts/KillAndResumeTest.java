package dev.flowsight.corpus.prompts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.runner.testing.CannedReply;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code kill -9} in the middle of a step's conversation, then {@code --resume}. */
class KillAndResumeTest extends Commands {
  private static final Map<String, String> WORKFLOWS =
      Map.of(
          "goflow",
          """
          name: chain
          agents: {worker: {inline: {prompt: You work.}}}
          steps:
            - {id: a, agent: worker, prompt: first}
            - {id: b, agent: worker, prompt: "after {{steps.a.output}}", depends_on: [a]}
          output: {steps: [b], format: plain}
          """,
          "jigspec",
          """
          pipeline:
            name: chain
            steps:
              - {name: a, action: ai, prompt: first}
              - {name: b, action: ai, tools: [Bash], prompt: "after {{ a.text }}"}
            output: "{{ b.text }}"
          """);

  @Test
  void norIsItInZenflow() throws Exception {
    Flowsight.write(
        folder,
        "flow.yaml",
        """
        name: chain
        steps:
          - {id: a, instructions: first}
          - {id: b, instructions: second, dependsOn: [a]}
        """);
    killAndResume();
    assertEquals(4, prompts().size());
    assertTrue(
        prompts().get(1).contains("second") && prompts().get(1).contains("\nA\n"),
        prompts()::toString);
  }

  @ParameterizedTest
  @ValueSource(strings = {"goflow", "jigspec"})
  void noFinishedCallIsRepeated(String dialect) throws Exception {
    Flowsight.write(folder, "flow.yaml", WORKFLOWS.get(dialect));
    killAndResume();
    assertEquals(List.of("first", "after A", "after A", "after A"), prompts());
  }

  private void killAndResume() throws Exception {
    server.then(
        CannedReply.text("A"),
        CannedReply.call("bash", "{\"command\": \"echo ran | tee -a log\"}"),
        CannedReply.stalled(),
        CannedReply.text("the end"));
    ProcessBuilder run = command("run", "flow.yaml", "--model", "anthropic/m", "--yolo", "--quiet");
    Process killed = start(run);
    server.awaitRequests(3);
    killed.destroyForcibly().waitFor();

    run.command().addAll(List.of("--resume", "last"));
    Flowsight.Result resumed = Flowsight.run(run, "");

    assertTrue(resumed.out().contains("the end\n"), resumed::toString);
    assertEquals(server.requests().get(2).body(), server.requests().get(3).body());
    assertEquals("ran\n", Files.readString(folder.resolve("log")));
  }
}
