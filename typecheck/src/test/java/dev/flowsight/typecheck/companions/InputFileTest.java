package dev.flowsight.typecheck.companions;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.model.Finding;
import java.util.List;
import org.junit.jupiter.api.Test;

/** An input file's findings are what a run does with it. Arcaflow's have tests of their own. */
class InputFileTest {
  private static final String INPUT = "#- a.yaml\n# flowsight: input-for=flow.yaml\n";
  private static final String GOFLOW =
      """
      #- flow.yaml
      name: notes
      inputs: {topic: {}, audience: {default: all}}
      agents: {writer: {inline: {prompt: Be brief.}}}
      steps: [{id: a, agent: writer, prompt: "{{inputs.topic}} {{inputs.audience}} {{inputs.tone}}"}]
      """;
  private static final String JIGSPEC =
      """
      #- flow.yaml
      pipeline:
        name: notes
        input: {topic: string, pages: {type: number, default: 1}}
        steps: [{name: a, action: ai, prompt: "{{ input.topic }} {{ input.pages }}"}]
      """;

  @Test
  void goflowTakesAnyValueAndWarnsOfAnUnknownName() {
    Fixture.checkFindings(
        null,
        INPUT
            + """
        topic: [owls, bats]
        tone: dry
        audiense: children
        #^^^^^^^ warning unknown-key: unknown key "audiense"; did you mean "audience"?
        """
            + GOFLOW);
  }

  @Test
  void jigSpecHoldsValuesToTheirTypes() {
    Fixture.checkFindings(
        null,
        INPUT
            + """
        topic: owls
        pages: many
        #      ^^^^ error type-mismatch
        colour: red
        #^^^^^ warning unknown-key
        """
            + JIGSPEC);
  }

  @Test
  void stepflowHoldsValuesToItsSchema() {
    Fixture.checkFindings(
        null,
        INPUT
            + """
        n: four
        #  ^^^^ error type-mismatch
        #- flow.yaml
        schemas: {properties: {input: {type: object, properties: {n: {type: integer}}}}}
        steps: []
        output: {$input: n}
        """);
  }

  @Test
  void anEmptyFileLacksTheRequiredFields() {
    for (String workflow : List.of(GOFLOW, JIGSPEC)) {
      assertEquals(
          List.of("the key \"topic\" is missing"),
          new Fixture(null, INPUT + workflow)
              .analyze().findings().stream().map(Finding::message).toList());
    }
  }
}
