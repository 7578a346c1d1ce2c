package dev.flowsight.typecheck.stepflow.fixes;

import static dev.flowsight.typecheck.Fixture.checkFix;

import dev.flowsight.typecheck.Fixture;
import org.junit.jupiter.api.Test;

class FixesTest {
  @Test
  void docsKeysBecomeUpstreams() {
    Fixture.checkOfferedFixes(
        "stepflow",
        """
        input_schema: {type: object}
        steps:
          - id: a
            component: /python/a
            skip_if: {$from: {workflow: input}, path: flags.quiet} # stays
            on_error:
              action: continue
              default_output: {text: none}
        output:
          text:
            $from: {step: a, path: text}
            $on_skip: use_default
            $default:
              words: [a, b]
          other: {$from: {step: a}, $on_skip: skip_step}
        """,
        """
        inputSchema: {type: object}
        steps:
          - id: a
            component: /python/a
            skipIf: {$from: {workflow: input}, path: $.flags.quiet} # stays
            onError:
              action: useDefault
              defaultValue: {text: none}
        output:
          text:
            $from: { step: a }
            path: text
            onSkip:
              action: useDefault
              defaultValue:
                words: [a, b]
          other: {$from: {step: a}}
        """);
  }

  @Test
  void stepsMoveBelowThoseTheyNeedWithTheirComments() {
    checkFix(
        "stepflow",
        """
        steps:
          # Last.
          - id: c
            component: /builtin/noop
            input: {$step: b} # trailing

          # Second.
          - id: b
            component: /builtin/noop
            input:
              a: {$step: a}
              text: |
                kept

          - {id: a, component: /builtin/noop}
        output: {$step: c}
        """,
        """
        steps:
          - {id: a, component: /builtin/noop}

          # Second.
          - id: b
            component: /builtin/noop
            input:
              a: {$step: a}
              text: |
                kept

          # Last.
          - id: c
            component: /builtin/noop
            input: {$step: b} # trailing
        output: {$step: c}
        """);
  }

  @Test
  void aHalfMigratedFlowIsFinished() {
    Fixture.checkOfferedFixes(
        "stepflow",
        """
        name: half
        inputSchema:
          type: object
          properties:
            q: {type: string} # the question
        outputSchema: {type: object}
        variables:
          properties:
            v: {type: object}
        steps:
          - id: store
            component: /builtin/put_blob
            inputSchema: null
            outputSchema:
              type: object
            onError: {action: skip}
            input:
              data:
                $from:
                  workflow: input
                path: q
          - id: call
            component: /builtin/eval
            input:
              workflow:
                $literal:
                  output: {$from: {workflow: input}}
              input: {$from: {variable: v}, path: k}
        output:
          a: {$from: {step: store}, path: blob_id}
          b: {$step: call}
          c: {$from: {variable: v, default: {}}}
        """,
        """
        name: half
        schemas:
          properties:
            steps:
              properties:
                store:
                  type: object
            variables:
              properties:
                v: {type: object}
            output: {type: object}
            input:
              type: object
              properties:
                q: {type: string} # the question
        steps:
          - id: store
            component: /builtin/put_blob
            onError: {action: useDefault}
            input:
              blob_type: data
              data:
                $input: q
          - id: call_flow
            component: /builtin/put_blob
            input:
              blob_type: flow
              data:
                $literal:
                  output: {$input: $}
          - id: call
            component: /builtin/eval
            input:
              flow_id: { $step: call_flow, path: blob_id }
              input: {$variable: "$.v.k"}
        output:
          a: {$step: store, path: blob_id}
          b: {$step: call}
          c: {$variable: v, default: {}}
        """);
  }

  @Test
  void jsonStaysJson() {
    Fixture.checkOfferedFixes(
        "stepflow",
        """
        {
          "input_schema": {"type": "object"},
          "steps": [
            {
              "id": "a",
              "component": "/builtin/put_blob",
              "input": {"data": {"$from": {"workflow": "input"}, "path": "x.y"}}
            }
          ],
          "output": {"$step": "a"}
        }
        """,
        """
        {
          "schemas": {"properties": {"input": {"type": "object"}}},
          "steps": [
            {
              "id": "a",
              "component": "/builtin/put_blob",
              "input": {"blob_type": "data", "data": {"$input": "$.x.y"}}
            }
          ],
          "output": {"$step": "a"}
        }
        """);
  }

  @Test
  void anOldFlowBesideACurrentConfigIsMigrated() {
    checkFix(
        "stepflow",
        """
        steps:
          - id: audit
            component: /builtin/put_blob
            input:
              data: {$from: {workflow: input}}
          - id: ask
            component: /builtin/create_messages
            input:
              user_prompt: {$from: {workflow: input}, path: q}
        output: {$from: {step: ask}, path: messages}
        #- stepflow-config.yml
        plugins: {builtin: {type: builtin}}
        routes: {/builtin: [{plugin: builtin}]}
        """,
        """
        steps:
          - id: audit
            mustExecute: true
            component: /builtin/put_blob
            input:
              blob_type: data
              data: {$input: $}
          - id: ask
            component: /builtin/create_messages
            input:
              user_prompt: {$input: q}
        output: {$step: ask, path: messages}
        """);
  }

  @Test
  void flatSchemasGoUnderProperties() {
    checkFix(
        "stepflow",
        """
        schemas:
          input:
            type: object
          output: {type: object}
        output: {$input: $}
        """,
        """
        schemas:
          properties:
            output: {type: object}
            input:
              type: object
        output: {$input: $}
        """);
  }

  @Test
  void aNestedFlowGoesUnderLiteral() {
    checkFix(
        "stepflow",
        """
        steps:
          - id: each
            component: /builtin/map
            input:
              workflow:
                steps:
                  - {id: inner, component: noop}
                output: {$step: inner}
              items: []
        output: {$step: each, path: "results[0]"}
        test:
          stepflow_config: ci.yml
        #- ci.yml
        plugins: {builtin: {type: builtin}}
        routes: {/builtin: [{plugin: builtin}]}
        """,
        """
        steps:
          - id: each
            component: /builtin/map
            input:
              workflow:
                $literal:
                  steps:
                    - {id: inner, component: /builtin/noop}
                  output: {$step: inner}
              items: []
        output: {$step: each, path: "$.results[0]"}
        test:
          configFile: ci.yml
        """);
  }

  @Test
  void anImportIsWrittenInPlace() {
    checkFix(
        "stepflow",
        """
        # flowsight: as-documented
        imports:
          - {path: child.yaml, alias: child}
        steps:
          - id: call
            component: /builtin/eval
            input:
              workflow: {$import: child}
              input: {}
        output: {$from: {step: call}}
        #- child.yaml
        steps: []
        output: {$from: {workflow: input}}
        """,
        """
        # flowsight: as-documented
        steps:
          - id: call
            component: /builtin/eval
            input:
              workflow: {$literal: {
                           "steps": [],
                           "output": {
                             "$from": {
                               "workflow": "input"
                             }
                           }
                         }}
              input: {}
        output: {$from: {step: call}}
        """);
  }
}
