package dev.flowsight.typecheck.stepflow.fixes;

import static dev.flowsight.typecheck.Fixture.checkFix;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fixes within one step, certain or only offered: each is applied, and the result is clean. */
class SmallFixesTest {
  private static final String NEW =
      """
      steps:
        - {id: "1", component: /py/list}
        - {id: b, %s}
      output: [{$step: "1"}, {$step: b}]
      """;
  private static final String OLD =
      """
      steps:
        - {id: a, component: /py/list}
        - {id: b, component: /py/use, %s}
      output: [{$from: {step: a}}, {$from: {step: b}}]
      """;
  private static final String HASH = "0123456789abcdef".repeat(4);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Change to "1" | component: /x, input: {$step: 1} | component: /x, input: {$step: "1"}
      Change to "$[0]" | component: /x, input: {$input: 0} | component: /x, input: {$input: "$[0]"}
      Change to "$step" | component: /x, input: {$steps: "1"} | component: /x, input: {$step: "1"}
      Change to "mustExecute" | component: /x, must_execute: true | component: /x, mustExecute: true
      Change to "fail" | component: /x, onError: {action: terminate} | component: /x, onError: {action: fail}
      Change to "defaultValue" | component: /x, onError: {action: useDefault, default_value: 1} | component: /x, onError: {action: useDefault, defaultValue: 1}
      Remove "inputSchema" | component: /x, inputSchema: {type: object} | component: /x
      Change to "/builtin/noop" | component: /builtins/noop | component: /builtin/noop
      Remove "sha256:" | component: /get_blob, input: {blob_id: "sha256:HASH"} | component: /get_blob, input: {blob_id: "HASH"}
      Add "blob_type: flow" | component: /put_blob, input: {data: {$literal: {steps: []}}} | component: /put_blob, input: {blob_type: flow, data: {$literal: {steps: []}}}
      Put it under "$literal" | component: /map, input: {items: [], workflow: {steps: [{id: "1", component: /x}], output: {$step: "1"}}} | component: /map, input: {items: [], workflow: { $literal: {steps: [{id: "1", component: /x}], output: {$step: "1"}} }}
      """)
  void inTheCurrentSyntax(String title, String before, String after) {
    checkFix(
        "stepflow",
        title,
        NEW.formatted(before.replace("HASH", HASH)),
        NEW.formatted(after.replace("HASH", HASH)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Change to "input" | input: {$from: {workflow: inputs}} | input: {$from: {workflow: input}}
      Change to "step" | input: {$from: {stpe: a}} | input: {$from: {step: a}}
      Change to "skipIf" | skip: true | skipIf: true
      Change to "onSkip" | input: {$from: {step: a}, on_skip: {action: use_default, default_value: 1}} | input: {$from: {step: a}, onSkip: {action: useDefault, defaultValue: 1}}
      Change to "onSkip" | input: {$from: {step: a}, $on_skip: use_default, $default: 1} | input: {$from: {step: a}, onSkip: { action: useDefault, defaultValue: 1 }}
      """)
  void inTheOldSyntax(String title, String before, String after) {
    checkFix("stepflow", title, OLD.formatted(before), OLD.formatted(after));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Run it anyway | steps: [{id: a, component: /x}] | steps: [{id: a, mustExecute: true, component: /x}]
      Remove "imports" | {imports: [], output: 1} | {output: 1}
      Migrate the flow to the current syntax | {steps: [{id: a, component: /x}], output: {$from: {step: a}}} | {steps: [{id: a, component: /x}], output: {$step: a}}
      Move it to schemas.properties.input | {inputSchema: {$ref: "#"}, output: 1} | {schemas: {properties: {input: {$ref: "#"}}}, output: 1}
      """)
  void inAWholeFlow(String title, String before, String after) {
    checkFix("stepflow", title, before + "\n", after + "\n");
  }
}
