package dev.flowsight.runner.stepflow.plan;

import static dev.flowsight.runner.stepflow.Project.shown;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.stepflow.Project;
import java.io.ByteArrayInputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Where a run's input, variables and overrides come from. */
@Timeout(60)
class StepflowOptionsTest {
  private static final String FLOW =
      """
      schemas:
        properties:
          variables:
            properties: {tone: {type: string}, size: {type: integer}, key: {type: string, is_secret: true}}
      steps: [{id: a, component: /builtin/noop, input: {n: 1}}]
      output: [{$step: a, path: n}, {$variable: tone}, {$variable: size}]
      """;

  @TempDir Path folder;

  private RunRequest resume(RunResult earlier) {
    return new Project(folder).again().stored(true).resume(earlier.runId());
  }

  @Test
  void aResumeKeepsVariablesAndOverridesUnlessTheyAreGivenAgain() {
    Map<String, String> env = Map.of("STEPFLOW_VAR_SIZE", "7");
    RunResult first =
        new Project(folder)
            .flow(FLOW)
            .stored(true)
            .environment(env)
            .flag("--env-variables", "true")
            .flag("--variable", "tone=dry")
            .flag("--overrides-json", "{steps: {a: {value: {input: {n: 2}}}}}")
            .run();
    assertEquals("[2,'dry',7]", shown(first));
    assertEquals("[2,'dry',7]", shown(resume(first).environment(env).run()));
    assertEquals("[2,'dry',3]", shown(resume(first).flag("--variable", "size=3").run()));
    assertEquals("[1,'dry',3]", shown(resume(first).flag("--overrides-json", "{}").run()));
  }

  @Test
  void aSecretVariableIsNotStoredAndMustBeGivenAgain() throws Exception {
    RunResult first =
        new Project(folder).flow(FLOW).stored(true).flag("--variable", "key=open sesame").run();
    Path journal = folder.resolve(".flowsight/runs/" + first.runId() + "/journal.ndjson");
    assertFalse(Files.readString(journal).contains("sesame"));
    assertEquals(
        "exit 2: the secret key was not stored; give it again to resume",
        shown(resume(first).run()));
    assertEquals("[1,'',0]", shown(resume(first).flag("--variable", "key=open sesame").run()));
  }

  @Test
  void aResumeKeepsABatch() {
    RunResult first =
        new Project(folder)
            .write("in.jsonl", "1\n2\n")
            .flow("output: {$input: $}")
            .stored(true)
            .flag("--inputs", "in.jsonl")
            .run();
    assertEquals(
        "[{'outcome':'success','result':1},{'outcome':'success','result':2}]",
        shown(resume(first).run()));
  }

  @Test
  void pipedInputIsTakenAndASilentPipeIsGivenUp() throws Exception {
    Project project = new Project(folder);
    var piped = new ByteArrayInputStream("{\"a\": 1}".getBytes(UTF_8));
    assertEquals("{'a':1}", shown(project.flow("output: {$input: $}").stdin(piped).run()));
    try (var silent = new PipedOutputStream()) {
      assertEquals("{}", shown(project.again().stdin(new PipedInputStream(silent)).run()));
    }
  }
}
