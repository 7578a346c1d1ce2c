package dev.flowsight.runner.stepflow.plan;

import static dev.flowsight.runner.stepflow.Project.shown;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.stepflow.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StepflowConfigChoiceTest {
  private static final String FLOW =
      "steps: [{id: a, component: /core/noop, input: 1}]\noutput: {$step: a}\n";

  @TempDir Path folder;

  private static String serving(String route) {
    return "plugins: {b: {type: builtin}}\nroutes: {\"" + route + "\": [{plugin: b}]}\n";
  }

  @Test
  void whatTheServerRefusesIsRefusedAtItsPlace() {
    RunResult result =
        new Project(folder)
            .write("stepflow-config.yml", serving("/core") + "retry: {backoff: {type: linear}}\n")
            .flow(FLOW)
            .run();
    assertTrue(shown(result).startsWith("exit 2: \"linear\" is not one of"), shown(result));
    assertEquals("stepflow-config.yml:3:25", String.valueOf(result.outcome().failure().place()));
  }

  @Test
  void aMockRunOnlyWarnsOfWhatTheServerRefuses() {
    List<String> warnings = new ArrayList<>();
    RunResult result =
        new Project(folder)
            .write(
                "stepflow-config.yml",
                "plugins: {b: {type: builtin}, w: {type: pull}}\nroutes: {/core: [{plugin: b}], /w: [{plugin: w}], /x: [{plugin: gone}]}\n")
            .flow(
                FLOW.replace(
                        "1}]",
                        "1}, {id: b, component: /w/b, input: 1}, {id: c, component: /x/c, input: 1}]")
                    .replace("{$step: a}", "[{$step: a}, {$step: b}, {$step: c}]"))
            .mock(true)
            .listen(
                event -> {
                  if (event.type().equals(Event.CHECK_WARNING)) {
                    warnings.add(event.text("place"));
                  }
                })
            .run();
    assertEquals(0, result.exitCode(), result.error());
    assertEquals(List.of("stepflow-config.yml:1:41", "stepflow-config.yml:2:65"), warnings);
  }

  @Test
  void routesOfEitherStyleRun() {
    Project project = new Project(folder);
    assertEquals(
        "1",
        shown(
            project.write("stepflow-config.yml", serving("/core/{*component}")).flow(FLOW).run()));
    project.write(
        "stepflow-config.yml",
        "plugins: {b: {type: builtin}}\nroutes: {/new: [{plugin: b}], '/core/{*component}': [{plugin: b}]}\n");
    assertEquals("1", shown(project.again().run()));
  }

  @Test
  void theFlagComesBeforeTheSettingAndThatBeforeTheConfigBesideTheFlow() {
    Project project =
        new Project(folder)
            .write("stepflow-config.yml", "plugins: 1\n")
            .write("staging.yml", serving("/core"))
            .write("other.yml", serving("/other"))
            .write(".flowsight.yaml", "companions: {flow.yaml: {config: staging.yml}}\n");
    assertEquals("1", shown(project.flow(FLOW).run()));
    assertEquals(
        "exit 2: no route in other.yml serves \"/core/noop\"",
        shown(project.again().config(Path.of("other.yml")).run()));
  }

  @Test
  void aConfigInTheCurrentFolderIsHeldToTheFlowBeforeItStarts() throws IOException {
    Path current = Files.createDirectory(folder.resolve("current"));
    new Project(current).write("stepflow-config.yml", serving("/other"));
    assertEquals(
        "exit 2: no route in stepflow-config.yml serves \"/core/noop\"",
        shown(new Project(folder).flow(FLOW).directory(current).run()));
  }

  @Test
  void anOverriddenComponentIsTheOneThatNeedsARoute() {
    Project project = new Project(folder).write("other.yml", serving("/other"));
    RunRequest request =
        project
            .flow(FLOW)
            .config(Path.of("other.yml"))
            .flag(
                "--overrides-json",
                "{\"steps\": {\"a\": {\"value\": {\"component\": \"/other/noop\"}}}}");
    assertEquals("1", shown(request.run()));
  }
}
