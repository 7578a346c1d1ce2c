package dev.flowsight.typecheck.zenflow.context;

import static dev.flowsight.typecheck.Fixture.checkFindings;

import org.junit.jupiter.api.Test;

class ParentWorkflowsTest {
  private static final String PARENT =
      """
      #- main.yaml
      name: main
      includes: {part: parts/each.yaml}
      steps:
        - {id: plan, instructions: Plan.}
        - {id: other, instructions: Wait.}
        - {id: work, include: part, dependsOn: [plan]}
      """;
  private static final String PART =
      """
      #- parts/each.yaml
      name: each
      steps:
        - {id: a, instructions: Go., loop: {forEach: steps.plan.result.items}}
        - {id: b, instructions: Go., loop: {forEach: result.items}}
      """;

  @Test
  void aFirstStepReadsWhatTheIncludeStepDependsOn() {
    checkFindings("zenflow", PART + PARENT);
    checkFindings("zenflow", PARENT + PART);
  }

  @Test
  void andNothingElse() {
    checkFindings(
        "zenflow",
        PART
            + """
              - {id: c, instructions: Go., loop: {forEach: steps.other.result.items}}
            #                                                    ^^^^^ error unknown-step
              - {id: d, instructions: Go., dependsOn: [a], loop: {forEach: steps.plan.result.items}}
            #                                                                    ^^^^ error unknown-step
              - {id: e, instructions: Go., condition: steps.plan.content != ''}
            #                                               ^^^^ warning unknown-step
            """
            + PARENT);
  }
}
