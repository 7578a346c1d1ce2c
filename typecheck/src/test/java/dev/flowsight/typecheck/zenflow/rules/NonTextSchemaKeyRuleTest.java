package dev.flowsight.typecheck.zenflow.rules;

import static dev.flowsight.typecheck.Fixture.checkFindings;

import org.junit.jupiter.api.Test;

class NonTextSchemaKeyRuleTest {
  @Test
  void hidesTheSchemaFromTheModelAndDoneFromTheLoader() {
    checkFindings(
        "zenflow",
        """
        name: x
        agents:
          judge:
            description: Judges.
            resultSchema:
              required: [done]
              properties:
                done: {type: boolean}
                200: {type: integer}
        #       ^^^ warning engine-defect: YAML does not read this key as text
                "404": {type: integer}
        steps:
          - id: rounds
            loop: {maxIterations: 2, untilAgent: judge}
        #                                        ^^^^^ error invalid-judge
        """);
  }
}
