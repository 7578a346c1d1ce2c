package dev.flowsight.typecheck.schemas;

import static dev.flowsight.typecheck.Fixture.checkFindings;

import org.junit.jupiter.api.Test;

class MisspeltKeywordsTest {
  @Test
  void aMisspeltKeywordIsFoundAtAnyDepth() {
    checkFindings(
        "stepflow",
        """
        schemas:
          properties:
            input:
              requird: [tags]
        #     ^^^^^^^ warning unknown-key: JSON Schema ignores the key "requird"; did you mean "required"?
              properties:
                tags: {type: array, items: {anyOf: [{min_length: 1}]}}
        #                                            ^^^^^^^^^^ warning unknown-key
        output: {$input: tags}
        """);
  }

  @Test
  void namesDataAndOtherToolsWordsAreLeftAlone() {
    checkFindings(
        "stepflow",
        """
        schemas:
          properties:
            input:
              x-types: 1
              example: {}
              default: {tpye: 1}
              properties: {tpye: {type: integer}, titles: {type: array}}
        output: {$input: tpye}
        """);
  }

  @Test
  void aRequiredNameThatIsCloseToAProperty() {
    checkFindings(
        "zenflow",
        """
        name: w
        agents:
          a:
            description: d
            resultSchema:
              type: object
              required: [scoer, other]
        #                ^^^^^ warning unknown-field: this schema describes no field "scoer"; did you mean "score"?
              properties: {score: {type: number}}
        steps: [{id: s, agent: a, instructions: Go.}]
        """);
  }

  @Test
  void aMisspeltOptionalFieldOfATestInput() {
    checkFindings(
        "stepflow",
        """
        schemas: {properties: {input: {type: object, properties: {retries: {type: integer}}}}}
        output: {$input: $}
        examples: [{name: e, input: {retires: 1, note: x}}]
        #                            ^^^^^^^ warning unknown-key: the schema declares no field "retires"
        """);
  }
}
