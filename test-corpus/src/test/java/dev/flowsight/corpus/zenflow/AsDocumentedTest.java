package dev.flowsight.corpus.zenflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.testing.CannedReply;
import dev.flowsight.runner.testing.ModelServer;
import dev.flowsight.runner.testing.SeenRequest;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each form that only zenflow's docs have, through the command line, with the flag on and off. */
class AsDocumentedTest {
  @TempDir Path folder;
  private final ModelServer server = new ModelServer().otherwise(request -> CannedReply.text("ok"));

  @AfterEach
  void stop() {
    server.close();
  }

  /** One process shows all six, since each needs the environment to lead to the loopback model. */
  @Test
  void allFormsRun() {
    Flowsight.write(folder, "task.md", "From the file.\n");
    Flowsight.write(
        folder,
        "flow.yaml",
        """
        name: docs
        options: {maxConcurrency: 1}
        agents:
          big: {description: d, model: compat/big}
          judge:
            description: d
            resultSchema: {type: object, required: [done], properties: {done: {type: boolean}}}
        steps:
          - id: each
            loop:
              forEach: "['a', 'b', 'c'].filter(x, x != 'a')"
              steps:
                - {id: pick, agent: big, condition: item == 'c' && index == 1, instructions: "@task.md"}
          - id: rounds
            loop:
              maxIterations: 2
              untilAgent: judge
              steps: [{id: write, agent: big, model: small, instructions: Write.}]
        """);
    server.then(
        CannedReply.text("picked"),
        CannedReply.text("draft"),
        CannedReply.text("too thin").andCall("submit_result", "{\"done\": false}"),
        CannedReply.text("better"),
        CannedReply.call("submit_result", "{\"done\": true}"));
    ProcessBuilder run =
        Flowsight.process(
            folder,
            "run",
            "flow.yaml",
            "For experts.",
            "--as-documented",
            "--quiet",
            "--json",
            "--model",
            "compat/base");
    run.environment().putAll(server.env());
    Flowsight.Result result = Flowsight.run(run, "");
    assertEquals(0, result.exit(), result.err());
    assertEquals("better", result.json().get("output").getAsString());
    List<SeenRequest> requests = server.requests();
    assertEquals(
        List.of("big", "small", "base", "small", "base"),
        requests.stream().map(SeenRequest::model).toList());
    assertEquals(
        "[Flow Context]\nFor experts.\n\n## Task\n## forEach Item (index: 1)\n\"c\"\n\nFrom the file.\n\n",
        requests.get(0).prompt());
    assertTrue(
        requests
            .get(3)
            .prompt()
            .contains("(Iteration 1)\ndraft\n\n## Judge Feedback (Iteration 1)\ntoo thin"));

    assertEquals(2, Flowsight.call(folder, "run", "flow.yaml", "--mock").exit());
    assertTrue(
        Flowsight.call(folder, "graph", "flow.yaml", "--as-documented").out().contains("pick"));
  }

  @Test
  void aPortedFileSendsTheSameRequestsWithTheFlagOff() {
    Flowsight.write(folder, "task.md", "One.\n\n  Two.\n");
    Flowsight.write(
        folder,
        "flow.yaml",
        """
        name: docs
        steps:
          - id: each
            loop:
              forEach: "['a', 2]"
              maxConcurrency: 1
              steps:
                - id: write
                  instructions: "@task.md"
        """);
    List<String> documented = prompts(true);
    assertEquals(
        0, Flowsight.call(folder, "check", "--fix", "--fail-on", "warning", "flow.yaml").exit());
    assertEquals(2, documented.size());
    assertEquals(documented, prompts(false));
  }

  @Test
  void withoutTheFlagOneModelServesAndTheNextRoundKnowsNothing() {
    Flowsight.write(
        folder,
        "flow.yaml",
        "name: x\nsteps: [{id: a, loop: {maxIterations: 2, steps: [{id: b, model: big, instructions: Go.}]}}]\n");
    assertEquals("## Task\n## Iteration 2\n\nGo.\n", prompts(false).get(1));
    assertEquals("base", server.requests().get(1).model());
  }

  private List<String> prompts(boolean asDocumented) {
    int before = server.requests().size();
    RunRequest.of(folder.resolve("flow.yaml"))
        .directory(folder)
        .environment(server.env())
        .model("compat/base")
        .quiet(true)
        .asDocumented(asDocumented)
        .run();
    return server.requests().stream().skip(before).map(SeenRequest::prompt).toList();
  }
}
