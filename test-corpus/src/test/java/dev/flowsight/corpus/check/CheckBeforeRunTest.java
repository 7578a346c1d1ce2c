package dev.flowsight.corpus.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run shows what {@code check} would, for every file that it runs. */
class CheckBeforeRunTest {
  private static final String CRAWLER =
      """
      name: t
      agents:
        a: {description: Fetches pages., tools: [crawler]}
      steps:
        - {id: s, agent: a, instructions: Fetch the front page.}
      """;
  private static final String STEPFLOW = "schema: https://stepflow.org/schemas/v1/flow.json\n";
  private static final String ARCAFLOW =
      "version: v0.2.0\ninput: {root: In, objects: {In: {id: In, properties: {}}}}\n";
  private static final String LOOP =
      ARCAFLOW
          + """
      steps:
        each: {kind: foreach, workflow: %s, items: [{}]}
      outputs:
        success: !expr $.steps.each.outputs.success
      """;
  private static final String LEAF =
      ARCAFLOW
          + """
      steps:
        job: {plugin: {deployment_type: image, src: "lab/job:1"}, input: {%s}}
      outputs:
        success: {n: !expr $.steps.%s.outputs.success.n}
      """;
  private static final String SOUND = LEAF.formatted("", "job");
  private static final String DOUBTFUL = LEAF.formatted("n: !expr \"-1 + 2\"", "job");
  private static final String BROKEN = LEAF.formatted("", "jbo");

  @TempDir Path folder;

  private void write(String name, String text) {
    Flowsight.write(folder, name, text);
  }

  private Flowsight.Result run(String words) {
    return Flowsight.call(folder, ("run --mock --quiet " + words).split(" "));
  }

  /** The first line and the place of each warning. */
  private static List<String> warnings(String text) {
    return text.lines()
        .filter(line -> line.startsWith("warning[") || line.contains("--> "))
        .toList();
  }

  private void assertWarnsAsCheckDoes(Flowsight.Result ran, String checked) {
    List<String> expected = warnings(Flowsight.call(folder, ("check " + checked).split(" ")).out());
    assertFalse(expected.isEmpty());
    assertEquals(expected, warnings(ran.err()));
    assertEquals(0, ran.exit(), ran.err());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CRAWLER,
        """
        name: t
        inputs: {topic: {description: A topic, default: bees}}
        agents: {a: {inline: {prompt: You write.}}}
        steps: [{id: s, agent: a, prompt: "Write about {{ inputs.topic }}"}]
        """,
        "pipeline: {name: t, secrets: [K], steps: [{name: s, action: ai, prompt: \"Use {{ secrets.K }}\"}]}",
        STEPFLOW + "steps: []\ncolour: red\noutput: 1\n"
      })
  void theWarningsAreShownEvenWhenQuiet(String workflow) {
    write("flow.yaml", workflow);
    assertWarnsAsCheckDoes(run("flow.yaml"), "flow.yaml");
  }

  @Test
  void theyComeBeforeTheRunAndOnceForAllTestCases() {
    write("flow.yaml", CRAWLER);
    assertTrue(Flowsight.call(folder, "run", "flow.yaml", "--mock").err().startsWith("warning["));
    write("flow.test.yaml", "cases: [{name: one}, {name: two}]");
    assertWarnsAsCheckDoes(Flowsight.call(folder, "test", "flow.yaml"), "flow.yaml");
  }

  @Test
  void soAreThoseOfAnIncludeThatIsUsedTwice() {
    write("inner.yaml", CRAWLER);
    write(
        "flow.yaml",
        "{name: t, steps: [{id: a, include: inner.yaml}, {id: b, include: inner.yaml}]}");
    assertWarnsAsCheckDoes(run("flow.yaml"), "inner.yaml");
  }

  @Test
  void andOfAnImport() {
    write("inner.yaml", STEPFLOW + "steps: []\ncolour: red\noutput: 1\n");
    write(
        "flow.yaml",
        STEPFLOW
            + """
        imports: [{path: inner.yaml, alias: inner}]
        steps: [{id: a, component: /builtin/eval, input: {workflow: {$import: inner}, input: 1}}]
        output: {$from: {step: a}}
        """);
    assertWarnsAsCheckDoes(run("flow.yaml --as-documented"), "inner.yaml --as-documented");
  }

  @Test
  void aFlowThatAStepLoadsIsCheckedBeforeItRuns() {
    write(
        "flow.yaml",
        STEPFLOW
            + """
        steps:
          - {id: load, component: /builtin/load_file, input: {path: inner.yaml}}
          - {id: each, component: /builtin/map, input: {workflow: {$step: load, path: data}, items: [1]}}
        output: {$step: each}
        """);
    write("inner.yaml", STEPFLOW + "steps: []\ncolour: red\noutput: {$input: $}\n");
    assertWarnsAsCheckDoes(run("flow.yaml"), "inner.yaml");

    write(
        "inner.yaml",
        STEPFLOW
            + "steps: [{id: a, component: /builtin/put_blob, input: {data: 1, blob_type: data}}]\noutput: {$step: a, path: blob}\n");
    Flowsight.Result failed = run("flow.yaml");
    assertEquals(1, failed.exit(), failed.err());
    assertTrue(failed.err().contains("inner.yaml:3:"), failed.err());
  }

  @Test
  void theSubWorkflowOfTheContextIsTheOneThatIsChecked() {
    write("top/flow.yaml", LOOP.formatted("sub.yaml"));
    write("top/sub.yaml", SOUND);
    write("other/sub.yaml", BROKEN);
    Flowsight.Result refused = run("top/flow.yaml --context other");
    assertEquals(2, refused.exit(), refused.err());
    assertTrue(refused.err().contains("\"jbo\""), refused.err());
    assertFalse(Files.exists(folder.resolve(".flowsight")));

    write("top/sub.yaml", BROKEN);
    write("other/sub.yaml", DOUBTFUL);
    assertWarnsAsCheckDoes(run("top/flow.yaml --context other"), "other/sub.yaml");
  }

  @Test
  void aNamesakeBesideANestedFileDoesNotPassForTheOneThatRuns() {
    write("flow.yaml", LOOP.formatted("lib/middle.yaml"));
    write("lib/middle.yaml", LOOP.formatted("leaf.yaml"));
    write("lib/leaf.yaml", SOUND);
    write("leaf.yaml", BROKEN);
    Flowsight.Result refused = run("flow.yaml");
    assertEquals(2, refused.exit(), refused.err());
    assertTrue(refused.err().contains("\"jbo\""), refused.err());
  }
}
