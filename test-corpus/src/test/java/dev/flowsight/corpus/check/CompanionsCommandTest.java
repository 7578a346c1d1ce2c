package dev.flowsight.corpus.check;

import static dev.flowsight.corpus.Flowsight.call;
import static dev.flowsight.corpus.Flowsight.pipe;
import static dev.flowsight.corpus.Flowsight.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.flowsight.corpus.Flowsight.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompanionsCommandTest {
  private static final String ARCAFLOW =
      """
      version: v0.2.0
      input: {root: In, objects: {In: {id: In, properties: {host: {type: {type_id: string}}}}}}
      steps: {ping: {plugin: {deployment_type: image, src: ping}, input: {to: !expr $.input.host}}}
      outputs: {success: !expr $.steps.ping.outputs.success}
      """;
  private static final String STEPFLOW =
      "steps: [{id: a, component: /py/a, input: {}}]\noutput: {$step: a}\n";
  private static final String ROUTES =
      "plugins: {p: {type: grpc, command: python, queueName: p}}\nroutes: {%s: [{plugin: p}]}\n";

  @TempDir Path folder;

  /** The exit code, and then each entry as its path, its dialect or role, and its findings. */
  private List<String> check(String... arguments) {
    List<String> words = new ArrayList<>(List.of("check", "--format", "json"));
    words.addAll(List.of(arguments));
    Result result = call(folder, words.toArray(new String[0]));
    List<String> lines = new ArrayList<>(List.of("exit " + result.exit()));
    for (JsonElement entry : result.json().getAsJsonArray("files")) {
      JsonObject file = entry.getAsJsonObject();
      assertFalse(file.has("role") && !file.get("dialect").isJsonNull(), file::toString);
      JsonElement kind = file.get(file.has("role") ? "role" : "dialect");
      StringBuilder line =
          new StringBuilder(file.get("path").getAsString())
              .append(' ')
              .append(kind.isJsonNull() ? "skipped" : kind.getAsString())
              .append(file.has("assumed") ? "?" : "");
      for (JsonElement found : file.getAsJsonArray("diagnostics")) {
        line.append(' ')
            .append(found.getAsJsonObject().get("severity").getAsString())
            .append(':')
            .append(found.getAsJsonObject().get("code").getAsString());
      }
      lines.add(line.toString());
    }
    return lines;
  }

  @Test
  void aFolderHasAnEntryForEachCompanionAndNoneForOtherYaml() {
    write(folder, "workflow.yaml", ARCAFLOW);
    write(folder, "input.yaml", "hsot: alpha\n");
    write(folder, "config.yaml", "deployers: {image: {deployer_name: podman}}\n");
    write(folder, "workflow.test.yaml", "cases: [{name: a, input: {host: b}}]\n");
    write(folder, "values.yaml", "hsot: alpha\n");
    assertEquals(
        List.of(
            "exit 0",
            "config.yaml config",
            "input.yaml input? warning:unknown-key",
            "workflow.test.yaml test",
            "workflow.yaml arcaflow"),
        check("."));
    assertEquals(List.of("exit 0", "workflow.yaml arcaflow"), check("workflow.yaml"));
  }

  @Test
  void fixMendsWhatIsCertainAndLeavesAGuessAlone() throws IOException {
    write(folder, "workflow.yaml", ARCAFLOW);
    write(folder, "input.yaml", "hsot: alpha\n");
    write(folder, "a.yaml", "# flowsight: input-for=workflow.yaml\nhsot: alpha\n");
    write(folder, "config.yaml", "deployers:\n  image:\n    type: podman\n");
    write(folder, "old-config.yaml", "deployer:\n  type: podman\n");
    assertEquals(1, call(folder, "check").exit());
    assertEquals(0, call(folder, "check", "--fix").exit());
    assertEquals("hsot: alpha\n", Files.readString(folder.resolve("input.yaml")));
    assertTrue(Files.readString(folder.resolve("a.yaml")).endsWith("\nhost: alpha\n"));
    for (String config : List.of("config.yaml", "old-config.yaml")) {
      assertEquals(
          "deployers:\n  image:\n    deployer_name: podman\n",
          Files.readString(folder.resolve(config)));
    }
  }

  @Test
  void aRunNamesTheOldKeyOfItsConfig() {
    write(folder, "workflow.yaml", ARCAFLOW);
    write(folder, "config.yaml", "deployers:\n  image:\n    type: podman\n");
    Result run =
        call(
            folder,
            "run",
            "--mock",
            "--input",
            "host=a",
            "--config",
            "config.yaml",
            "workflow.yaml");
    assertEquals(2, run.exit());
    assertTrue(
        run.err().contains("\"type\" is called \"deployer_name\"")
            && run.err().contains("config.yaml:3:5"),
        run.err());
  }

  @Test
  void anInputFileThatIsNamedIsNoGuess() {
    write(folder, "workflow.yaml", ARCAFLOW);
    write(folder, "input.yaml", "hsot: alpha\n");
    assertEquals(
        List.of("exit 1", "workflow.yaml arcaflow", "input.yaml input error:unknown-key"),
        check("workflow.yaml", "--input-file", "input.yaml"));
    Result piped =
        pipe(folder, ARCAFLOW.replace("host", "hsot"), "check", "-", "--input-file", "input.yaml");
    assertEquals(0, piped.exit(), piped.out());
  }

  @Test
  void aChosenConfigReplacesTheOneBesideTheFlowAndIsCheckedToo() {
    write(folder, "flow.yaml", STEPFLOW);
    write(folder, "stepflow-config.yml", ROUTES.formatted("/other"));
    write(folder, "staging.yml", ROUTES.formatted("/py"));
    assertEquals(
        List.of("exit 1", "flow.yaml stepflow error:unrouted-component"), check("flow.yaml"));
    assertEquals(
        List.of("exit 0", "flow.yaml stepflow", "staging.yml config"),
        check("flow.yaml", "--config", "staging.yml"));
    write(folder, ".flowsight.yaml", "companions: {\"*.yaml\": {config: staging.yml}}\n");
    assertEquals(List.of("exit 0", "flow.yaml stepflow"), check("flow.yaml"));
  }

  @Test
  void aChosenConfigCountsOnlyForItsOwnLanguage() {
    write(folder, "flow.yaml", STEPFLOW);
    write(folder, "workflow.yaml", ARCAFLOW);
    write(folder, "lab.yaml", "deployers: {python: {deployer_name: python}}\n");
    assertEquals(
        List.of(
            "exit 1",
            "flow.yaml stepflow",
            "lab.yaml config",
            "workflow.yaml arcaflow error:missing-deployer"),
        check(".", "--config", "lab.yaml"));
    Result unused = call(folder, "check", "flow.yaml", "--config", "lab.yaml");
    assertEquals(2, unused.exit());
    assertTrue(
        unused.err().contains("none of these workflows takes the config lab.yaml"), unused.err());
    assertEquals(2, call(folder, "check", "flow.yaml", "--config", "missing.yaml").exit());
  }

  @Test
  void theErrorsOfAWorkflowsConfigAreShownUnasked() {
    write(folder, "workflow.yaml", ARCAFLOW);
    write(folder, "lab/a.yaml", "lgo: {level: debug}\n");
    write(folder, ".flowsight.yaml", "companions: {workflow.yaml: {config: lab/a.yaml}}\n");
    assertEquals(
        List.of("exit 1", "workflow.yaml arcaflow", "lab/a.yaml config error:unknown-key"),
        check("workflow.yaml"));
    Result run = call(folder, "run", "--mock", "--input", "host=a", "workflow.yaml");
    assertTrue(run.exit() == 2 && run.err().contains("lab/a.yaml:1:1"), run.err());
  }

  @Test
  void aCompanionOutsideTheProjectIsNotShown() {
    write(folder, "project/workflow.yaml", ARCAFLOW);
    write(folder, "private.yaml", "password: hunter2\n");
    write(
        folder,
        "project/.flowsight.yaml",
        "companions: {workflow.yaml: {config: ../private.yaml}}\n");
    Result result = call(folder.resolve("project"), "check");
    assertFalse((result.out() + result.err()).contains("hunter2"), result.out());
    assertTrue(result.err().contains("not checked: the config \"private.yaml\""), result.err());
  }
}
