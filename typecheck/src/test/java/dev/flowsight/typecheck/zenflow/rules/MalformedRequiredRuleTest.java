package dev.flowsight.typecheck.zenflow.rules;

import static dev.flowsight.typecheck.Fixture.checkFindings;

import org.junit.jupiter.api.Test;

class MalformedRequiredRuleTest {
  @Test
  void isAnErrorWhereZenflowChecksAnObject() {
    checkFindings(
        "zenflow",
        """
        name: x
        agents:
          giver:
            description: Gives data.
            resultSchema:
              type: object
              required: [owner]
              properties:
                owner: {type: object, required: true}
        #                             ^^^^^^^^ error type-mismatch: "required" must be a list of strings, or no result with an object here can pass
                rows: {type: array, items: {type: object, required: name}}
        #                                                 ^^^^^^^^ error type-mismatch
                loose: {required: [1]}
        #               ^^^^^^^^ warning type-mismatch
                name: {type: string, required: true}
        #                            ^^^^^^^^ warning type-mismatch: "required" must be a list of strings; zenflow ignores this one
                required: {type: boolean}
                unchecked: {items: {type: object, required: true}}
          idle:
            description: Has no step.
            resultSchema: {properties: {owner: {type: object, required: true}}}
        #                                                     ^^^^^^^^ warning type-mismatch
        steps:
          - {id: scan, agent: giver, instructions: Scan.}
        """);
  }
}
