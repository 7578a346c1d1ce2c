package dev.flowsight.corpus.zenflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.testing.CannedReply;
import dev.flowsight.runner.testing.ModelServer;
import dev.flowsight.runner.testing.SeenRequest;
import dev.flowsight.runner.zenflow.commands.StandaloneAgent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerbsTest {
  private static final String PLAN =
      "name: plan\nsteps:\n  - id: a\n    instructions: First.\n  - id: b\n    dependsOn: [a]\n";

  @TempDir Path folder;
  private final ModelServer server = new ModelServer().otherwise(request -> CannedReply.text("ok"));

  @AfterEach
  void stop() {
    server.close();
  }

  private Flowsight.Result run(String stdin, String... args) {
    ProcessBuilder builder = Flowsight.process(folder, args);
    builder.environment().putAll(server.env());
    builder.environment().put("ZENFLOW_MODEL", "compat/test");
    return Flowsight.run(builder, stdin);
  }

  @Test
  void goalRepairsShowsSavesAndRunsThePlan() throws IOException {
    server.then(
        CannedReply.text(PLAN.replace("[a]", "[aa]").replace("First.", "Say $COMPAT_API_KEY.")),
        CannedReply.text("Here it is:\n```yaml\n" + PLAN + "```"));
    Flowsight.Result result =
        run("piped", "goal", "Do it.", "--save", "plan.yaml", "--quiet", "--json");
    assertEquals(0, result.exit(), result.err());
    assertTrue(server.requests().get(0).prompt().contains("## Goal\nDo it.\n\npiped"));
    String findings = server.requests().get(1).prompt();
    assertTrue(
        findings.contains("line 6: error[unknown-step]")
            && findings.contains("$COMPAT_API_KEY would read"),
        findings);
    assertTrue(result.err().contains(PLAN));
    assertEquals(PLAN, Files.readString(folder.resolve("plan.yaml")));
    assertEquals(Set.of("a", "b"), result.json().getAsJsonObject("steps").keySet());
    assertEquals(
        2, Flowsight.call(folder, "goal", "Again.", "--save", "plan.yaml", "--mock").exit());
  }

  @Test
  void goalGivesUpWithoutRunningAnything() {
    Flowsight.Result result = run("", "goal", "Do it.", "--tries", "2");
    assertEquals(2, result.exit());
    assertTrue(result.err().contains("the model wrote no valid workflow in 2 tries"), result.err());
    assertEquals(2, server.requests().size());
  }

  /** {@code script} gives the command a terminal, and types what it reads. */
  @Test
  void onATerminalARejectedPlanIsRewrittenOrDropped() {
    ProcessBuilder builder =
        new ProcessBuilder("script", "-qec", "\"$LAUNCHER\" goal Rhyme. --mock -q", "/dev/null")
            .directory(folder.toFile());
    builder.environment().put("LAUNCHER", Flowsight.launcher());
    Flowsight.Result result = Flowsight.run(builder, "n\nshorter\nn\n\n");
    assertEquals(2, result.exit(), result.out());
    assertTrue(result.out().contains("Their reason: shorter"), result.out());
    assertFalse(result.out().contains("Final answer"));
  }

  @Test
  void goalRunsAPlanThatIsInNoFile() {
    Flowsight.Result result = Flowsight.call(folder, "goal", "@Spend $5 on ${X}.", "--mock");
    assertEquals(0, result.exit(), result.err());
    assertTrue(result.out().contains("mock output"));
    assertEquals(List.of(), List.of(folder.toFile().list()));
  }

  @Test
  void agentUsesToolsAndChildrenWithinItsLimits() {
    Flowsight.write(folder, "a.txt", "hello");
    String child = "{\"name\": \"kid\", \"instructions\": \"Help.\", \"tools\": [\"read\"]}";
    server.then(
        CannedReply.call("agent", child),
        CannedReply.call("read", "{\"path\": \"a.txt\"}").andCall("agent", child),
        CannedReply.text("it says hello"),
        CannedReply.call("bash", "{\"command\": \"touch made\"}"),
        CannedReply.text("done"));
    Flowsight.Result result = run("piped", "agent", "Read it.", "--sandbox", "--max-depth", "1");
    assertEquals("done\n", result.out(), result.err());
    List<SeenRequest> requests = server.requests();
    assertEquals("Read it.\n\npiped", requests.get(0).prompt());
    assertEquals(List.of("read", "agent"), requests.get(1).tools());
    assertEquals("hello", requests.get(2).toolResults().get(0));
    assertTrue(requests.get(2).toolResults().get(1).contains("max agent depth 1 reached"));
    assertEquals(List.of("it says hello"), requests.get(3).toolResults());
    assertFalse(Files.exists(folder.resolve("made")));
  }

  @Test
  void agentStopsAtMaxTurnsAndHearsFromBackgroundChildren() {
    server.otherwise(request -> CannedReply.call("glob", "{\"pattern\": \"*\"}"));
    assertEquals(0, agent().flag("--max-turns", "2").run().exitCode());
    assertEquals(2, server.requests().size());

    server.otherwise(
        request -> CannedReply.text(request.prompt().equals("Help.") ? "found" : request.prompt()));
    server.then(
        CannedReply.call(
            "agent",
            "{\"name\": \"kid\", \"instructions\": \"Help.\", \"run_in_background\": true}"));
    assertEquals("[kid-1]: found", agent().run().output());
  }

  private RunRequest agent() {
    return RunRequest.of(folder.resolve("agent"))
        .text(StandaloneAgent.WORKFLOW)
        .dialect("zenflow")
        .runtime(new StandaloneAgent("Go."))
        .directory(folder)
        .environment(server.env())
        .model("compat/test")
        .stored(false);
  }

  @Test
  void theCoordinatorSumsUp() {
    Flowsight.write(folder, "flow.yaml", PLAN);
    server.otherwise(
        request ->
            request.prompt().contains("workflow_end")
                ? CannedReply.call("finalize", "{\"summary\": \"all well\"}")
                : CannedReply.text("ok"));
    Flowsight.Result result = run("", "flow", "flow.yaml", "--summary-only", "--plan");
    assertEquals("all well\n", result.out(), result.err());
  }

  @Test
  void everyValidCaseAndTheExampleCompleteOnMocks() throws IOException {
    Path cases = Flowsight.CASES.resolve("zenflow");
    List<Path> files =
        new ArrayList<>(List.of(Flowsight.ROOT.resolve("examples/zenflow/review.yaml")));
    for (String row : Files.readAllLines(cases.resolve("expected.tsv"))) {
      if (row.split("\t")[1].matches("ok|warning")) {
        files.add(cases.resolve(row.split("\t")[0]));
      }
    }
    assertTrue(files.size() > 20);
    for (Path file : files) {
      Flowsight.Result result = Flowsight.call(folder, "run", file.toString(), "--mock");
      assertEquals(0, result.exit(), file + result.err());
    }
  }
}
