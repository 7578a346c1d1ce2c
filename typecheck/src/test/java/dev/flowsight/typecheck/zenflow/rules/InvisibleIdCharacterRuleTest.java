package dev.flowsight.typecheck.zenflow.rules;

import static dev.flowsight.typecheck.Fixture.checkFindings;

import org.junit.jupiter.api.Test;

class InvisibleIdCharacterRuleTest {
  @Test
  void onlyATopLevelIdLosesIt() {
    checkFindings(
        "zenflow",
        """
        name: x
        steps:
          - id: greet\u200b
        #       ^^^^^^ warning invalid-value: this id holds an invisible character
          - id: "turn\\u202e"
        #            ^^^^^^ error invalid-value: zenflow refuses the text-direction character
          - id: each
            dependsOn: [greet]
            loop:
              forEach: [a]
              steps:
                - id: inner\u200b
        #             ^^^^^^ error invalid-value
        """);
  }
}
