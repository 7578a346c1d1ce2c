package dev.flowsight.typecheck.stepflow;

import static dev.flowsight.typecheck.Fixture.checkFindings;

import org.junit.jupiter.api.Test;

/** A flow inside a step, against the call that runs it. */
class NestedFlowsTest {
  @Test
  void mapGivesItsFlowTheTypeOfItsItems() {
    checkFindings(
        "stepflow",
        """
        steps:
          - id: each
            component: /builtin/map
            input:
              workflow:
                $literal:
                  steps:
                    - {id: ask, component: /builtin/create_messages, input: {user_prompt: {$input: count}}}
        #                                                                                          ^^^^^ error type-mismatch: expected a string, found an integer
                  output:
                    - {$step: ask}
                    - {$input: cuont}
        #                      ^^^^^ error unknown-field: the input that this flow is given has no field "cuont"; did you mean "count"?
                    - {$if: {$input: note}, then: {$input: note}, else: {$input: label}}
        #                                                                        ^^^^^ warning unknown-field
                    - {$input: rare}
              items: [{count: 1}, {count: 2, rare: true}]
        output: {$step: each}
        """);
  }

  @Test
  void aStoredFlowIsHeldToEachCall() {
    checkFindings(
        "stepflow",
        """
        schemas: {properties: {input: {properties: {place: {type: string}}}}}
        steps:
          - id: inner
            component: /builtin/put_blob
            input: {blob_type: flow, data: {$literal: {output: [{$input: city}, {$if: {$input: loud}, then: {$input: volume}}]}}}
          - {id: good, component: /builtin/eval, input: {flow_id: {$step: inner, path: blob_id}, input: {city: Oslo}}}
          - {id: bad, component: /builtin/eval, input: {flow_id: {$step: inner, path: blob_id}, input: {town: {$input: place}}}}
        #                                                                                       ^^^^^ error unknown-field: the nested flow reads $.city, which is not in "input"
          - {id: slip, component: /builtin/eval, input: {flow_id: {$step: inner, path: blob_id}, input: {city: Oslo, volmue: 1}}}
        #                                                                                        ^^^^^ warning unknown-field: the nested flow reads $.volume
        output: [{$step: good}, {$step: bad}, {$step: slip}]
        """);
  }

  @Test
  void eachRoundOfIterateNeedsItsInputAndAnEnding() {
    checkFindings(
        "stepflow",
        """
        steps:
          - id: first
            component: /builtin/iterate
            input: {initial_input: {m: 1}, flow: {$literal: {output: {result: {$input: n}}}}}
        #           ^^^^^^^^^^^^^ error unknown-field: the nested flow reads $.n
          - id: second
            component: /builtin/iterate
            input: {initial_input: {n: 1}, flow: {$literal: {output: {next: {m: {$input: n}}}}}}
        #                                  ^^^^ warning unknown-field: this flow reads $.n, which is not in its own "next"
          - id: ending
            component: /builtin/iterate
            input: {initial_input: {}, flow: {$literal: {output: {$if: {$input: done}, then: {result: 1}}}}}
        #                              ^^^^ warning missing-key: one branch of this flow's output has neither
          - id: growing
            component: /builtin/iterate
            input: {initial_input: {}, flow: {$literal: {output: {$if: {$input: done}, then: {result: {$input: sum}}, else: {next: {done: true, sum: 1}}}}}}
        output: [{$step: first}, {$step: second}, {$step: ending}, {$step: growing}]
        """);
  }

  @Test
  void withoutLiteralTheOuterInputIsRead() {
    checkFindings(
        "stepflow",
        """
        steps:
          - id: slip
            component: /builtin/map
            input:
              items: [{count: 1}]
              workflow: {steps: [], output: {$input: count}}
        #                                    ^^^^^^ warning unevaluated-reference: this flow is not under "$literal"
          - id: template
            component: /builtin/map
            input:
              items: [{count: 1}]
              workflow: {output: [{$input: unit}, {$literal: {$input: count}}]}
        output: [{$step: slip}, {$step: template}]
        """);
  }

  @Test
  void everyFlowOfAStepIsChecked() {
    checkFindings(
        "stepflow",
        """
        steps:
          - id: each
            component: /builtin/map
            input:
              items: [1]
              workflow:
                $if: {$input: fast}
                then: {$literal: {steps: [{id: a, component: /builtin/noop}], output: {quick: {$step: a}}}}
                else: {$literal: {steps: [{id: a, component: /builtin/noop}], output: {slow: {$step: b}}}}
        #                                                                                            ^ error unknown-step
        output: {$step: each, path: "$.results[0].result.slow"}
        """);
  }

  @Test
  void aConstantThatIsNoFlowIsRefusedWhateverTheStepCatches() {
    checkFindings(
        "stepflow",
        """
        steps:
          - id: a
            component: /builtin/put_blob
            input: {blob_type: flow, data: true}
        #                                  ^^^^ error type-mismatch
            onError: {action: useDefault}
          - id: b
            component: /builtin/put_blob
            input: {blob_type: flow, data: {$literal: 5}}
        #                                             ^ error type-mismatch
            onError: {action: useDefault}
          - id: c
            component: /builtin/put_blob
            input: {blob_type: flow, data: {$literal: {steps: 5}}}
        #                                                     ^ error type-mismatch
            onError: {action: useDefault}
        output: [{$step: a}, {$step: b}, {$step: c}]
        """);
  }

  @Test
  void onlyAStoredFlowIsValidated() {
    checkFindings(
        "stepflow",
        """
        steps:
          - id: each
            component: /builtin/map
            input:
              items: [one]
              workflow:
                $literal:
                  steps:
                    - {id: second, component: /builtin/noop, input: {$step: first}}
        #                                                                   ^^^^^ warning forward-reference
                    - {id: first, component: /builtin/noop}
                  output: {$step: second}
          - id: stored
            component: /builtin/put_blob
            input:
              blob_type: flow
              data:
                $literal:
                  steps:
                    - {id: fourth, component: /builtin/noop, input: {$step: third}}
        #                                                                   ^^^^^ error forward-reference
                    - {id: third, component: /builtin/noop}
                  output: {$step: fourth}
        output: [{$step: each}, {$step: stored}]
        """);
  }
}
