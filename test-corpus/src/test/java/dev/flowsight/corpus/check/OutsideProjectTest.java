package dev.flowsight.corpus.check;

import static dev.flowsight.corpus.Flowsight.call;
import static dev.flowsight.corpus.Flowsight.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The folder "project" stands beside "private", whose files all hold the word MADEUP. */
class OutsideProjectTest {
  private static final String LOOP =
      """
      version: v0.2.0
      input: {root: I, objects: {I: {id: I, properties: {}}}}
      steps:
        a: {kind: foreach, workflow: %s, items: [{}]}
      outputs: {success: {a: !expr $.steps.a.outputs.success}}
      """;
  private static final String INNER =
      """
      version: v0.2.0
      input: {root: I, objects: {I: {id: I, properties: {}}}}
      steps:
        MADEUP: {plugin: {deployment_type: image, src: p}, input: {}}
      outputs: {success: {a: !expr %s}}
      """;

  @TempDir Path top;
  private Path project;

  @BeforeEach
  void lay() throws IOException {
    project = Files.createDirectory(top.resolve("project"));
    write(top, "private/creds.txt", "MADEUP: MADEUP\n");
    write(top, "private/sub.yaml", INNER.formatted("$.input.MADEUP"));
    write(top, "private/agent.md", "---\nname: w\ndescription: MADEUP\n---\nMADEUP\n");
    write(top, "private/config.yml", "plugins: {}\nroutes: {/: [{plugin: MADEUP}]}\n");
    write(
        top,
        "private/zen.yaml",
        "{name: z, steps: [{id: MADEUP, instructions: i}, {id: b, dependsOn: [MADEPU]}]}");
  }

  private void link(String name, String target) throws IOException {
    Files.createDirectories(project.resolve(name).getParent());
    Files.createSymbolicLink(project.resolve(name), top.resolve(target));
  }

  private Result showsNothing(String... args) {
    Result result = call(project, args);
    assertFalse((result.out() + result.err()).contains("MADE"), result.toString());
    return result;
  }

  private void saysSoAndShowsNothing() {
    Result check = showsNothing("check", "--hints", "--as-documented", ".");
    assertTrue(check.out().contains("outside"), check.toString());
    assertEquals(0, showsNothing("graph", "w.yaml", "--as-documented", "--format", "html").exit());
    assertEquals(0, showsNothing("graph", "w.yaml", "--as-documented", "--format", "json").exit());
  }

  @ParameterizedTest
  @CsvSource({"../private/creds.txt", "../private/sub.yaml", "link.txt", "folder/sub.yaml"})
  void anArcaflowSubWorkflow(String path) throws IOException {
    link("link.txt", "private/sub.yaml");
    link("folder", "private");
    write(project, "w.yaml", LOOP.formatted(path));
    saysSoAndShowsNothing();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {name: g, agents: {w: {file: ../private/agent.md}}, steps: [{id: a, agent: w, prompt: p}]}
          {name: g, config: {agent_search_paths: [../private]}, steps: [{id: a, agent: w, prompt: p}]}
          {name: z, includes: {z: ../private/zen.yaml}, steps: [{id: a, include: z}]}
          {name: z, steps: [{id: a, instructions: "@../private/creds.txt"}]}
          {imports: [{path: ../private/sub.yaml, alias: s}], steps: [{id: a, component: /builtin/eval, input: {workflow: {$import: s}, input: 1}}]}
          {steps: [{id: a, component: /x}], output: {$step: a}, test: {configFile: ../private/config.yml}}
          """)
  void aPathInAnotherLanguage(String workflow) {
    write(project, "w.yaml", workflow);
    saysSoAndShowsNothing();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          .github/agents/w.md | private/agent.md   | {name: g, steps: [{id: a, agent: w, prompt: p}]}
          stepflow-config.yml | private/config.yml | {steps: [{id: a, component: /x}], output: {$step: a}}
          .flowsight.yaml     | private/creds.txt  | {name: z, steps: [{id: a, instructions: i}]}
          other.yaml          | private/zen.yaml   | {name: z, steps: [{id: a, instructions: i}]}
          """)
  void aLinkUnderANameThatIsLookedFor(String name, String target, String workflow)
      throws IOException {
    link(name, target);
    write(project, "w.yaml", workflow);
    saysSoAndShowsNothing();
  }

  @Test
  void aLinkThatTheProjectsSettingsCallAWorkflow() throws IOException {
    link("link.yaml", "private/creds.txt");
    write(project, ".flowsight.yaml", "version: 1\ndialects: {link.yaml: zenflow}\n");
    assertTrue(showsNothing("check", ".").out().contains("warning[outside-project]"));
    assertEquals(2, showsNothing("check", "link.yaml").exit());
    assertEquals(2, showsNothing("graph", "link.yaml", "--format", "html").exit());
  }

  @Test
  void aLinkedWorkflowIsFixedOnlyWhenItIsNamed() throws IOException {
    link("link.yaml", "private/zen.yaml");
    showsNothing("check", "--fix", ".");
    assertTrue(Files.readString(top.resolve("private/zen.yaml")).contains("MADEPU"));
    assertTrue(call(project, "check", "--fix", "link.yaml").err().contains("is a link, so"));
    assertFalse(Files.readString(top.resolve("private/zen.yaml")).contains("MADEPU"));
  }

  @Test
  void aRepositoryOrANamedFolderTakesInItsOtherFolders() throws IOException {
    write(project, "w.yaml", LOOP.formatted("../private/sub.yaml"));
    assertTrue(call(project, "check", "..").out().contains("error[broken-include]"));
    Files.createDirectory(top.resolve(".git"));
    assertTrue(call(project, "check", "w.yaml").out().contains("error[broken-include]"));
    assertTrue(call(project, "graph", "w.yaml").out().contains("MADEUP"));
  }

  @Test
  void insideARepositoryOnlyWorkflowsAreDrawnAndItsRecordsAreNotRead() {
    write(top, ".git/config", "MADEUP: MADEUP\n");
    write(project, "w.yaml", LOOP.formatted("../private/creds.txt"));
    showsNothing("graph", "w.yaml", "--format", "html");
    write(project, "w.yaml", LOOP.formatted("../.git/config"));
    saysSoAndShowsNothing();
  }

  @Test
  void aRunChecksAndRunsWhatLiesOutside() {
    write(project, "w.yaml", LOOP.formatted("../private/sub.yaml"));
    assertEquals(2, call(project, "run", "w.yaml", "--mock").exit());
    write(top, "private/sub.yaml", INNER.formatted("$.steps.MADEUP.outputs.success"));
    Result run = call(project, "run", "w.yaml", "--mock");
    assertEquals(0, run.exit(), run.toString());
    assertFalse(run.err().contains("outside"), run.err());
  }
}
