package dev.flowsight.typecheck.stepflow;

import static dev.flowsight.typecheck.Fixture.checkFindings;

import org.junit.jupiter.api.Test;

class FindingsTest {
  @Test
  void typesFlowFromTheInputSchemaIntoABuiltIn() {
    checkFindings(
        "stepflow",
        """
        schemas:
          $defs: {Person: {type: object, properties: {age: {type: integer}}}}
          properties:
            input: {properties: {who: {$ref: "#/$defs/Person"}}}
        steps:
          - id: ask
            component: /builtin/create_messages
            input:
              user_prompt: {$input: $.who.age}
        #                           ^^^^^^^^^ warning type-mismatch: expected a string, found an integer
              system_instructions: {$input: $.who.name}
        #                                         ^^^^ warning unknown-field: "who" has no field "name"
              temperature: {$step: nowhere}
        #     ^^^^^^^^^^^ warning unknown-key: unknown key "temperature" in create_messages
        #                          ^^^^^^^ error unknown-step: no step is named "nowhere"
        output: {$step: ask, path: "$.messages[0].content[1]"}
        #                                                 ^ error type-mismatch: "content" has no items: it is a string
        """);
  }

  @Test
  void typesPassThroughBlobsAndNestedFlows() {
    checkFindings(
        "stepflow",
        """
        steps:
          - id: data
            component: /builtin/put_blob
            input: {blob_type: data, data: {total: 3}}
          - id: back
            component: /builtin/get_blob
            input: {blob_id: {$step: data, path: blob_id}}
          - id: define
            component: /builtin/put_blob
            input:
              blob_type: flow
              data:
                $literal:
                  schemas: {properties: {input: {type: string}}}
                  output: {answer: 42}
          - id: call
            component: /builtin/eval
            input:
              flow_id: {$step: define, path: blob_id}
              input: {$step: back, path: $.data.total}
        #     ^^^^^ warning type-mismatch: this does not fit the nested flow's input schema: expected a string, found an integer
        output:
          a: {$step: call, path: $.result.answer}
        #                                 ^^^^^^ error unknown-field: "result" has no field "answer"
          b: {$step: call, path: $.result.result.anwser}
        #                                        ^^^^^^ error unknown-field: "result" has no field "anwser"; did you mean "answer"?
          c: {$step: back, path: $.data.sum}
        #                               ^^^ error unknown-field: "data" has no field "sum"
        """);
  }

  @Test
  void aFailureThatIsPlannedForIsOnlyAWarning() {
    checkFindings(
        "stepflow",
        """
        steps:
          - id: blob
            component: /builtin/get_blob
            onError: {action: useDefault}
            input: {blob_id: 7}
        #                    ^ warning type-mismatch: expected a string, found 7
        output:
          $if: {$step: blob, path: absent}
        #                          ^^^^^^ warning unknown-field: the result of "blob" has no field "absent"
          then: {$coalesce: [{$step: blob, path: data}, none]}
        """);
  }

  @Test
  void mocksAreTypedByTheirSchemasAndTheirResults() {
    checkFindings(
        "stepflow",
        """
        steps:
          - {id: stock, component: /shop/stock, input: {sku: 1}}
        #                                                    ^ warning type-mismatch: expected a string, found 1
          - {id: price, component: /shop/prize, input: {}}
        #                          ^^^^^^^^^^^ error unrouted-component: stepflow-config.yml routes "/shop/prize" to "shop", which has no component "/prize"; did you mean "/shop/price"?
          - {id: other, component: /python/clean, input: {}}
        #                          ^^^^^^^^^^^^^ error unrouted-component: no route in stepflow-config.yml serves "/python/clean"
        output:
          listed: {$step: stock, path: count}
          given: {$step: stock, path: shelf}
          neither: {$step: stock, path: weight}
        #                               ^^^^^^ error unknown-field: the result of "stock" has no field "weight"
          rest: [{$step: price}, {$step: other}]
        #- stepflow-config.yml
        plugins:
          shop:
            type: mock
            components:
              /stock:
                input_schema: {properties: {sku: {type: string}}}
                output_schema: {properties: {count: {type: integer}}}
                behaviors:
                  {sku: A1}: {outcome: success, result: {count: 4, shelf: B}}
              /price: {input_schema: {}, output_schema: {}, behaviors: {}}
        routes:
          /shop: [{plugin: shop}]
        """);
  }

  @Test
  void denyListsAndRootRoutesAreFollowed() {
    checkFindings(
        "stepflow",
        """
        steps:
          - {id: a, component: /safe/load_file, input: {path: x}}
        #                      ^^^^^^^^^^^^^^^ error unrouted-component: the id of "/safe/load_file" is "/load_file", which the rule for "builtin" in stepflow-config.yml does not allow
          - {id: b, component: /builtin/noop}
        #                      ^^^^^^^^^^^^^ error unrouted-component: stepflow-config.yml routes "/builtin/noop" to "builtin", which has no component "/builtin/noop"
          - {id: c, component: /noop}
        output: [{$step: a}, {$step: b}, {$step: c}]
        #- stepflow-config.yml
        plugins: {builtin: {type: builtin}}
        routes:
          /safe: [{plugin: builtin, componentDeny: [/load_file]}]
          /: [{plugin: builtin}]
        """);
  }

  @Test
  void testInputsExamplesAndDefaultsMeetTheirSchemas() {
    checkFindings(
        "stepflow",
        """
        schemas:
          properties:
            input:
              required: [city]
              properties:
                city: {type: string, minLength: 2}
                days: {type: integer, default: many}
        #                                      ^^^^ warning type-mismatch: this does not fit the schema: expected integer, found string
                home: {$ref: "http://127.0.0.1:9/never-fetched.json"}
        output: {$input: city}
        examples:
          - {name: short, input: {city: X}}
        #                               ^ warning invalid-value: this does not fit the schema: city: expected minLength: 2, actual: 1
        test:
          cases:
            - name: no city
              input: {days: 2}
        #             ^^^^ warning missing-key: this does not fit the schema: the required key "city" is missing
              output: {outcome: success, result: null}
            - name: meant to fail
              input: {}
              output: {outcome: failed, error: {code: EXPRESSION_FAILURE, message: m}}
        """);
  }

  @Test
  void oldConditionsAreOneReference() {
    checkFindings(
        "stepflow",
        """
        steps:
          - id: a
            component: /builtin/create_messages
            input: {user_prompt: hello}
          - id: b
            component: /python/b
            skipIf: {not: {$from: {workflow: input}}}
        #   ^^^^^^ warning invalid-value: this condition is an object, which is always true, so the step never runs
            onError: {action: retry}
        #                     ^^^^^ warning inert-key: before 0.9 "retry" acts as "fail"
          - id: c
            component: /python/c
            skipIf: {$from: {step: a}}
        #   ^^^^^^ warning invalid-value: this condition is an object, which is always true, so the step never runs
        output:
          - {$from: {step: b}, onSkip: {action: useDefault, defaultValue: {$from: {step: a}}}}
        #                                                                  ^^^^^ warning unevaluated-reference: "defaultValue" is plain data, so this reference is not evaluated
          - {$from: {step: c}, onSkip: {action: default}}
        #                                       ^^^^^^^ error invalid-value: "default" is not one of "skip" or "useDefault"
        """);
  }

  @Test
  void dataThatWasMeantAsAnExpression() {
    checkFindings(
        "stepflow",
        """
        output:
          a: {$inptu: name}
        #     ^^^^^^ warning unknown-key: "$inptu" is not an expression, so it is passed on as data; did you mean "$input"?
          b: {{ name }}
        #     ^^^^^^^^ error type-mismatch: a key must be text
          c: {$input: name, default: x}
        #                   ^^^^^^^ warning unknown-key: upstream ignores "default": write { $if: { $input: x }, then: { $input: x }, else: DEFAULT }
          d: {$set: {$ref: "#"}}
          e: {$input: 0}
        #             ^ error type-mismatch: expected a string, found 0
          f: {$input: $.items.*}
        #                     ^ warning invalid-path: a path has no wildcards: this is a key named "*"
        """);
  }

  @Test
  void earlyFlowsNameComponentsByUrl() {
    checkFindings(
        "stepflow",
        """
        steps:
          - {id: a, component: "builtin://create_messages", input: {user_prompt: hi}}
          - {id: b, component: "python://udf", input: {$from: {step: a}, path: mesages}}
        #                                                                      ^^^^^^^ error unknown-field: the result of "a" has no field "mesages"; did you mean "messages"?
        output: {$from: {step: b}}
        """);
  }

  @Test
  void aBrokenLineCostsOnlyThatLine() {
    checkFindings(
        "stepflow",
        """
        steps:
          - id: a
            component /builtin/noop
        #   ^^^^^^^^^ error yaml-syntax: the key "component" needs a colon after it
          - id: b
            component: /builtin/noop
            input: {$step: a, path: "$.x
        #                           ^^^^ error yaml-syntax: this quote is never closed
          - id: c
            component: /builtin/nop
        #              ^^^^^^^^^^^^ error unknown-component: no built-in component is named "/builtin/nop"; did you mean "/builtin/noop"?
        output: {$step: d}
        #               ^ error unknown-step: no step is named "d"
        """);
  }

  @Test
  void documentedFeaturesAreTyped() {
    checkFindings(
        "stepflow",
        """
        # flowsight: as-documented
        imports: [{path: child.yaml, alias: child}, {path: lost.yaml, alias: lost}]
        #                                                  ^^^^^^^^^ error unreadable-file: cannot read "lost.yaml": no such file
        environments: {dev: {url: a}, prod: {url: b}}
        limits: {max_execution_time: soon}
        #                            ^^^^ error invalid-value: expected a time such as 90s or 1h
        steps:
          - id: ask
            component: /builtin/create_messages
            on_error: {action: continue, default_output: {messages: none}}
        #                                ^^^^^^^^^^^^^^ error type-mismatch: this does not fit the step's output: in the field "messages", expected a list, found a string
            input:
              user_prompt: {$from: {step: call}, path: result.result.count}
        #                                              ^^^^^^^^^^^^^^^^^^^ warning type-mismatch: expected a string, found an integer
              system_instructions: {$from: {environment: current}, path: uri}
        #                                                                ^^^ error unknown-field: the environment has no field "uri"; did you mean "url"?
          - id: call
            component: /builtin/eval
            input: {workflow: {$import: child}, input: {}}
          - id: own
            component: {$from: {step: call}, path: result}
        #                                          ^^^^^^ warning type-mismatch: expected a string, found an object
            output_schema: {required: [score]}
            on_error: {action: continue, default_output: {}}
        #                                ^^^^^^^^^^^^^^ error missing-key: this does not fit the schema: the required key "score" is missing
        output: [{$from: {step: ask}}, {$from: {step: own}}]
        #- child.yaml
        steps: [{id: a, component: /builtin/put_blob, input: {data: 1}}]
        output: {count: 3, id: {$from: {step: a}}}
        """);
  }
}
