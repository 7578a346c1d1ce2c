package dev.flowsight.typecheck.companions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.findings.Fixes;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Companion;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssociationTest {
  private static final String SHIP = goflow("topic", "audience");

  /** A workflow with these required inputs, and the one step "draft". */
  private static String goflow(String... inputs) {
    StringBuilder declared = new StringBuilder();
    StringBuilder prompt = new StringBuilder();
    for (String input : inputs) {
      declared.append("  ").append(input).append(": {}\n");
      prompt.append(" {{inputs.").append(input).append("}}");
    }
    return "name: ship\ninputs:\n"
        + declared
        + "agents: {writer: {inline: {prompt: Be brief.}}}\nsteps:\n  - {id: draft, agent: writer, prompt: \"Write"
        + prompt
        + "\"}\n";
  }

  /** What the picture's first file is taken for, with a "?" if that is a guess. */
  private static String role(String picture) {
    Analysis analysis = new Fixture(null, picture + "#- .git/HEAD\n").analyze();
    Companion companion = analysis.companion();
    if (companion == null) {
      assertEquals(List.of(), Fixture.describe(analysis, true));
      return analysis.dialect() == null ? "other" : "workflow";
    }
    assertNull(analysis.dialect());
    return companion.describe(analysis.file()) + (companion.guessed() ? "?" : "");
  }

  @ParameterizedTest
  @CsvSource({
    "input.yaml, an input file of ship.yaml?",
    "input2.json, an input file of ship.yaml?",
    "sample-input-cpu.yml, an input file of ship.yaml?",
    "ship.input.yaml, an input file of ship.yaml?",
    "inputs/weekly.yaml, an input file of ../ship.yaml?",
    "values.yaml, other",
    "throughput.yaml, other",
    "input-schema.json, other",
    "elsewhere/input.yaml, other"
  })
  void theNameSuggestsAnInput(String name, String role) {
    assertEquals(
        role,
        role("#- " + name + "\n{\"topic\": \"a\", \"audience\": \"b\"}\n#- ship.yaml\n" + SHIP));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "input.yaml       | {topci: a, audiense: b}       | true",
        "input.yaml       | {topic: a, audience: b, x: c} | true",
        "input.yaml       | {subject: a}                  | true",
        "input.yaml       | ''                            | true",
        "other-input.yaml | {subject: a}                  | false",
        "input.yaml       | {beats: a, port: b}           | false",
        "input.yaml       | {topic: a, x: b, y: c}        | false",
        "input.yaml       | [topic, audience]             | false",
        "input.yaml       | {topic: $TOPIC, audience: b}  | false",
        "input.yaml       | 'topic: ${topic}s'            | false",
        "input.yaml       | 'topic: {{ topic }}'          | false",
        "input.yaml       | {topic: what is $HOME for}    | true",
        "input.yaml       | {topic: $5}                   | true"
      })
  void theKeysMustMostlyFitAndNotBeATemplate(String name, String text, boolean guessed) {
    assertEquals(
        guessed ? "an input file of ship.yaml?" : "other",
        role("#- " + name + "\n" + text + "\n#- ship.yaml\n" + SHIP));
  }

  @Test
  void ofSeveralWorkflowsOneMustFitBest() {
    String others =
        "#- ship.yaml\n"
            + SHIP
            + "#- twin.yaml\n"
            + SHIP
            + "#- scan.yaml\n"
            + goflow("host", "port");
    assertEquals("an input file of scan.yaml?", role("#- input.yaml\nhost: a\n" + others));
    assertEquals("other", role("#- input.yaml\ntopic: a\n" + others));
    assertEquals("other", role("#- input.yaml\n" + others));
    assertEquals("an input file of twin.yaml?", role("#- twin-input.yaml\ntopic: a\n" + others));
  }

  @Test
  void besideAWorkflowWithNoDeclaredInputOnlyAnExactFitCounts() {
    String others =
        "#- ship.yaml\n"
            + SHIP
            + "#- open.yaml\nsteps: [{id: a, component: /x, input: {$input: $}}]\noutput: {$step: a}\n";
    assertEquals("other", role("#- input.yaml\ntopic: a\n" + others));
    assertEquals(
        "an input file of ship.yaml?", role("#- input.yaml\n{topic: a, audience: b}\n" + others));
  }

  @Test
  void aStepsDataIsNoInput() {
    String flow = "#- flow.yaml\nname: a\nsteps: [{id: a, instructions: b, contextFiles: [%s]}]\n";
    assertEquals("other", role("#- input.json\n{\"context\": 1}\n" + flow.formatted("input.json")));
    assertEquals(
        "an input file of flow.yaml?",
        role("#- input.json\n{\"context\": \"a\"}\n" + flow.formatted("")));
    assertEquals("other", role("#- input.json\n{\"rows\": 1}\n" + flow.formatted("")));
  }

  @Test
  void aWorkflowIsOneWhateverItsName() {
    assertEquals("workflow", role("#- ship-input.yaml\n" + SHIP + "#- ship.yaml\n" + SHIP));
  }

  @Test
  void testsAndMocks() {
    String ship = "#- ship.yaml\n" + SHIP;
    assertEquals("a test file of ship.yaml", role("#- ship.test.yaml\ncases: []\n" + ship));
    assertEquals(
        "other", role("#- chart.test.yaml\ncases: []\n#- chart.yaml\nreplicas: 1\n" + ship));
    assertEquals("a mock file of ship.yaml?", role("#- mocks.yaml\nsteps: {darft: {}}\n" + ship));
    assertEquals("a mock file of ship.yaml?", role("#- mocks.yaml\ndraft: {output: a}\n" + ship));
    assertEquals("other", role("#- mocks.yaml\nrequest: {url: /a}\n" + ship));
  }

  @Test
  void aCommentSaysItBeyondDoubt() {
    String ship = "\n#- my flows/ship.yaml\n" + SHIP;
    assertEquals(
        "an input file of my flows/ship.yaml",
        role("#- a.yaml\n# flowsight: input-for=my flows/ship.yaml -- weekly" + ship));
    assertEquals(
        "a mock file of ../my flows/ship.yaml",
        role("#- deep/a.yaml\n# flowsight: mocks-for=my flows/ship.yaml" + ship));
    assertEquals(
        "other", role("#- my flows/input.yaml\n# flowsight: dialect=none\ntopic: a" + ship));
  }

  @Test
  void aCommentThatLeadsNowhereIsAnError() {
    Fixture.checkFindings(
        null,
        """
        #- a.yaml
        # flowsight: input-for=shp.yaml
        #                      ^^^^^^^^ error invalid-comment: cannot check this file against "shp.yaml": there is no such file
        """);
    Fixture.checkFindings(
        null,
        """
        #- a.yaml
        # flowsight: config-for=ship.yaml
        #                       ^^^^^^^^^ error invalid-comment: cannot check this file against "ship.yaml": goflow has no config files
        #- ship.yaml
        """
            + SHIP);
  }

  @Test
  void theSettingsSayItBeyondDoubt() {
    String rest =
        """
        #- .flowsight.yaml
        ignore: [vendor/]
        companions:
          ship.yaml: {inputs: ["data/*.yaml", "!data/notes.yaml"], mocks: [down.yaml]}
        #- ship.yaml
        """
            + SHIP;
    assertEquals("an input file of ../ship.yaml", role("#- data/a.yaml\nx: $X1\n" + rest));
    assertEquals("a mock file of ship.yaml", role("#- down.yaml\n" + rest));
    assertEquals("other", role("#- data/notes.yaml\nx: 1\n" + rest));
    assertEquals("workflow", role("#- data/flow.yaml\n" + SHIP + rest));
    assertEquals(
        "other", role("#- vendor/input.yaml\ntopic: a\n#- vendor/ship.yaml\n" + SHIP + rest));
  }

  @Test
  void aWrongPathInTheSettingsIsReportedThere() {
    Fixture.checkFindings(
        null,
        """
        #- .flowsight.yaml
        companions:
          shp.yaml: {inputs: [a.yaml]}
        # ^^^^^^^^ error unreadable-file: cannot read "shp.yaml": no such file; did you mean "ship.yaml"?
          "*.yaml": {mocks: [a.yaml]}
        #  ^^^^^^ error invalid-value: inputs and mocks belong to one workflow
          a.yaml: {inputs: [b.yaml]}
        # ^^^^^^ error invalid-value: "a.yaml" is not a workflow
          flows/*.yaml: {config: staging.yml}
        #                        ^^^^^^^^^^^ error unreadable-file
          flows/one.yaml: {}
        # ^^^^^^^^^^^^^^ warning unreadable-file
        #- a.yaml
        x: 1
        #- ship.yaml
        """
            + SHIP);
  }

  @Test
  void aGuessGivesWarningsThatSaySoAndNoCertainFix() {
    String picture =
        """
        #- input.yaml
        topci: a
        #^^^^ warning unknown-key: unknown key "topci"; did you mean "topic"? (assuming that this is an input file of ship.yaml)
        audience: b
        #- .flowsight.yaml
        severity: {unknown-key: error}
        #- ship.yaml
        """
            + SHIP;
    Fixture.checkFindings(null, picture);
    assertEquals(List.of(), Fixes.certain(new Fixture(null, picture).analyze().findings()));
  }
}
