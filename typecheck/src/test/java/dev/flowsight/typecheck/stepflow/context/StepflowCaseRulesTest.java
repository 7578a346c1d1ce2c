package dev.flowsight.typecheck.stepflow.context;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.typecheck.Fixture;
import java.util.List;
import org.junit.jupiter.api.Test;

class StepflowCaseRulesTest {
  private static final String FLOW =
      """
      #- flow.yaml
      schemas:
        type: object
        properties:
          input: {type: object, properties: {question: {type: string}}, required: [question]}
      steps:
        - id: ask
          component: /builtin/openai
          input: {messages: [{role: user, content: {$input: question}}]}
        - id: stored
          component: /builtin/put_blob
          input:
            blob_type: flow
            data: {$literal: {steps: [{id: grade, component: /judge/grade, input: {}}], output: {$step: grade}}}
        - {id: once, component: /builtin/eval, input: {flow_id: {$step: stored, path: blob_id}, input: {}}}
        - id: each
          component: /builtin/map
          input:
            items: [1, 2]
            workflow: {$literal: {steps: [{id: count, component: /judge/count, input: {}}], output: {$step: count}}}
      output:
        answer: {$step: ask, path: response}
        rest: [{$step: once}, {$step: each}]
      """;

  private static void findings(String cases) {
    Fixture.checkFindings(null, "#- flow.test.yaml\n" + cases + FLOW);
  }

  @Test
  void aResultOrAnInputThatNothingEnforcesDrawsAWarning() {
    findings(
        """
        cases:
          - name: a
            input: {question: 5}
        #                     ^ warning type-mismatch
            mocks:
              ask: {output: {respons: Because.}}
        #                    ^^^^^^^ warning unknown-key
              grade: {output: {any: thing}}
            expect:
              output: {answr: Because.}
        #              ^^^^^ error unknown-key
          - {name: b, input: {question: 5}, expect: {status: failed}}
          - {name: c}
        #    ^^^^ warning missing-key: this case needs an "input"
        """);
  }

  @Test
  void aNestedStepStandsUnderTheStepThatRunsItsFlow() {
    findings(
        """
        cases:
          - name: a
            input: {question: Why}
            mocks:
              once/grade: {}
              each/1/count: {}
              each/count: {}
              stored/grade: {}
        #     ^^^^^^^^^^^^ warning unknown-step
            expect: {steps: {once/grade: completed, each/0/count: completed, ask/call-1/0/any: completed}}
        """);
  }

  @Test
  void aFlowThatIsKnownOnlyAtRunTimeMayHaveAnyStep() {
    Fixture.checkFindings(
        null,
        """
        #- flow.test.yaml
        cases:
          - name: a
            mocks: {inner: {}, each/inner: {}, each/0/inner: {}, other/inner: {}}
        #                                                        ^^^^^^^^^^^ warning unknown-step
            expect: {steps: {each/0/inner: completed}}
        #- flow.yaml
        steps:
          - {id: each, component: /builtin/map, input: {items: [1], workflow: {$input: flow}}}
        output: {$step: each}
        """);
  }

  @Test
  void aComponentsFieldsAreCompleted() {
    assertEquals(
        List.of("response"),
        Fixture.candidates(null, "#- flow.test.yaml\nmocks: {ask: {output: {r‸: x}}}\n" + FLOW));
  }
}
