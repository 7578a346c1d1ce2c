package dev.flowsight.typecheck.stepflow;

import static dev.flowsight.typecheck.Fixture.checkFindings;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.model.Unchecked;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The steps that 0.13 starts, against those that a flow asks for. */
class StartedStepsTest {
  @Test
  void aSecondMentionInABranchOfTheInputDoesNotStartAStep() {
    checkFindings(
        "stepflow",
        """
        steps:
          - {id: gate, component: /builtin/noop, input: true}
          - {id: detail, component: /builtin/noop, input: text}
          - {id: answer, component: /builtin/noop, input: text}
          - id: report
            component: /builtin/noop
            input: {$if: {$step: gate}, then: {$step: detail}}
        #                                             ^^^^^^ warning engine-defect: StepFlow 0.13 never starts "detail" for this branch
        output:
          $if: {$input: fast}
          then: [{$step: answer}, {$step: report}, {$if: {$input: debug}, then: {$step: detail}}]
          else: {$if: {$step: gate}, then: {$step: answer}}
        #                                          ^^^^^^ warning engine-defect: StepFlow 0.13 never starts "answer" for this branch
        """);
  }

  @Test
  void theSameConditionElsewhereStartsAStep() {
    checkFindings(
        "stepflow",
        """
        steps:
          - {id: gate, component: /py/gate}
          - {id: detail, component: /py/detail}
          - {id: either, component: /py/either}
          - id: report
            component: /py/report
            input: {$if: {$step: gate}, then: [{$step: either}, {$if: {$input: debug}, then: {$step: detail}}]}
        output:
          - {$step: report}
          - {$if: {$input: $.debug}, then: [{$step: detail}, {$step: either}], else: {$step: either}}
        """);
  }

  @Test
  void aMentionByAStepThatNeverRunsStartsNothing() {
    checkFindings(
        "stepflow",
        """
        steps:
          - {id: gate, component: /py/gate}
          - {id: detail, component: /py/detail}
          - {id: idle, component: /py/idle, input: {$step: detail}}
        #        ^^^^ warning unused-step
        output: {$coalesce: [{$step: gate}, {$step: detail}]}
        #                                           ^^^^^^ warning engine-defect: StepFlow 0.13 never starts "detail", because only another step's result leads to it
        """);
  }

  @Test
  void aBranchThatNoRunTakesNeedsNoStep() {
    checkFindings(
        "stepflow",
        """
        steps:
          - {id: settings, component: /builtin/noop, input: {on: true}}
          - {id: put, component: /builtin/put_blob, input: {blob_type: data, data: 1}}
          - {id: spare, component: /py/spare}
        output:
          - {$if: {$step: settings, path: on}, then: fine, else: {$step: spare}}
          - {$coalesce: [{$step: put, path: blob_id}, {$step: spare}]}
        """);
  }

  @Test
  void aLateStepStartsIfItStillWaitsForAnother() {
    checkFindings(
        "stepflow",
        """
        steps:
          - {id: gate, component: /py/gate}
          - {id: after, component: /py/after, input: {$step: gate}}
          - {id: beside, component: /py/beside}
          - {id: safe, component: /py/safe, input: {$step: after}}
          - {id: racing, component: /py/racing, input: {$step: beside}}
          - id: report
            component: /py/report
            input: {$if: {$step: gate}, then: {$step: safe}, else: {$step: racing}}
        #                                                                  ^^^^^^ warning engine-defect: StepFlow 0.13 never starts "racing"
        output: [{$step: report}, {$step: after}, {$step: beside}]
        """);
  }

  @Test
  void aVariablesDefaultNeitherStartsNorAwaitsAStep() {
    checkFindings(
        "stepflow",
        """
        schemas: {properties: {variables: {type: object, properties: {tags: {type: array}}}}}
        steps:
          - {id: usual, component: /py/usual}
          - {id: first, component: /py/first}
          - {id: second, component: /py/second, input: {$step: first}}
          - {id: races, component: /py/races, input: {$variable: tags, default: {$step: second}}}
        #                                                                               ^^^^^^ warning engine-defect: StepFlow 0.13 does not wait for "second"
          - {id: waits, component: /py/waits, input: [{$step: second}, {$variable: tags, default: {$step: first}}]}
          - {id: cured, component: /py/cured}
        output:
          - {$variable: tags, default: {$step: usual}}
        #                                      ^^^^^ warning engine-defect: StepFlow 0.13 never starts "usual", because it does not look into a variable's default
          - {$variable: tags, default: {$step: races}}
          - {$coalesce: [{$variable: tags, default: null}, {$step: cured}]}
          - [{$step: races}, {$step: waits}]
        """);
  }

  @Test
  void aConditionOnAStepThatIsNamedEarlierStartsItsElseBranch() {
    checkFindings(
        "stepflow",
        """
        steps:
          - {id: gate, component: /builtin/noop, input: {$input: ok}}
          - {id: fallback, component: /builtin/noop, input: spare}
          - {id: mail, component: /builtin/openai, input: {messages: []}}
          - {id: wrapped, component: /builtin/noop, input: {$step: mail}}
        output:
          - {$step: gate}
          - {$if: {$step: gate}, then: fine, else: {$step: fallback}}
        #                                                  ^^^^^^^^ hint engine-defect: StepFlow 0.13 runs "fallback" even when this branch is not chosen
          - {$if: {$step: gate}, then: fine, else: {$step: wrapped}}
        #                                                  ^^^^^^^ warning engine-defect: StepFlow 0.13 runs "wrapped" even when this branch is not chosen
        """);
  }

  @Test
  void aFlowWithTooManyConditionsIsSaidToBeUnchecked() {
    StringBuilder flow =
        new StringBuilder("steps: [{id: gate, component: /builtin/noop}]\noutput:\n");
    for (int i = 0; i < 1100; i++) {
      flow.append("  - {$if: {$input: key")
          .append(i)
          .append("}, then: {$if: {$step: gate}, then: 1}}\n");
    }
    assertEquals(
        List.of("it has too many conditions to tell which steps StepFlow 0.13 starts"),
        new Fixture("stepflow", flow.toString())
            .analyze().unchecked().stream().map(Unchecked::why).toList());
  }
}
