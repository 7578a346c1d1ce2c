package dev.flowsight.typecheck.arcaflow.check;

import static dev.flowsight.typecheck.arcaflow.Pictures.check;
import static dev.flowsight.typecheck.arcaflow.Pictures.fixes;
import static dev.flowsight.typecheck.arcaflow.Pictures.withInput;
import static dev.flowsight.typecheck.arcaflow.Pictures.withOutput;

import org.junit.jupiter.api.Test;

class TagsAndOutputsTest {
  @Test
  void aMissingTagLeavesText() {
    check(
        withInput(
            """
        text: $.input.name
        #     ^^^^^^^^^^^^ warning missing-tag
        number: $.input.count
        #       ^^^^^^^^^^^^^ error missing-tag
        word: !exp name
        #     ^^^^ warning unknown-tag
        free: $.store.book
        item: >
          !expr $.input.item
        # ^^^^^ warning missing-tag
        """));
    fixes(
        withOutput(
            "a: $.input.name\nb: '!expr $.input.name'\nc: >\n  !expr $.input.name\nd: !exp 1\n"),
        withOutput(
            "a: !expr $.input.name\nb: !expr '$.input.name'\nc: !expr >\n  $.input.name\nd: !expr 1\n"));
  }

  @Test
  void eachTagHasItsPlace() {
    check(
        withOutput(
            """
        a: !expr {b: c}
        #  ^^^^^ error misplaced-tag
        b: !oneof text
        #  ^^^^^^ error misplaced-tag
        c: !ordisabled $.input.item.name
        #  ^^^^^^^^^^^ error misplaced-tag
        d: !ordisabled $.steps.first.outputs.success.text
        #              ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error type-mismatch
        e: !oneof {one_of: {x: {}}}
        #  ^^^^^^ error missing-key
        f: !oneof {discriminator: k, one_of: {}}
        #                            ^^^^^^ error invalid-value
        g: !oneof {discriminator: k, one_of: {x: text}}
        #                                        ^^^^ error type-mismatch
        h: !oneof {discriminator: text, one_of: {x: !expr $.steps.first.outputs.success}}
        #                                                 ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error invalid-discriminator
        i: [!wait-optional $.steps.first.outputs.error]
        #   ^^^^^^^^^^^^^^ warning engine-defect
        j: !wait-optional $.steps.first.closed.result
        #  ^^^^^^^^^^^^^^ warning engine-defect
        k: !expr
        #  ^^^^^ error expression-syntax
        """));
  }

  @Test
  void aOneOfFillsOnlyAOneOf() {
    check(
        withInput(
            """
        either: !oneof {discriminator: kind, one_of: {x: {name: a}, y: {}}}
        tuned: !ordisabled $.steps.first.outputs.success
        #                  ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error type-mismatch: expected an object, found a one-of
        """));
  }

  @Test
  void listsAreUniformAndTagsMustNotClash() {
    check(
        """
        steps:
          first: {plugin: DEMO, input: {free: [text, [a]]}}
        #                                            ^^^ error mixed-list
          second:
            plugin: DEMO
            input: {free: [!expr 1, 2]}
            wait_for:
              - !expr $.steps.first.starting.started
              - !expr $.steps.first.outputs
        #             ^^^^^^^^^^^^^^^^^^^^^ error mixed-list
          third:
            plugin: DEMO
            input: {free: !ordisabled $.steps.first.outputs.success}
            wait_for: {free: !wait-optional $.steps.second.outputs}
        #                    ^^^^^^^^^^^^^^ error engine-defect
        outputs:
          success:
            a: [text, !expr 1]
        #                   ^ error mixed-list
            b: [{a: b}, {c: d}]
        #                ^ error mixed-list
            c: [{a: b}, {a: !expr 1}]
            d: !expr $.steps.third.outputs
        """);
  }

  @Test
  void anInferredOutputIsAnObjectThatTheEngineCanRead() {
    check(
        """
        outputs:
          a: !expr $.steps.first.outputs.success.text
        #          ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error type-mismatch: an output must be an object
          b: !ordisabled $.steps.first.outputs.success
        #                ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error type-mismatch
          c:
            input: !expr $.input
            item: !expr $.input.item
        #               ^^^^^^^^^^^^ error engine-defect
            result: !expr $.steps.first.outputs.success.item
        #                 ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error engine-defect
            ratio: !expr floatToString($.input.ratio)
        #                ^^^^^^^^^^^^^^^^^^^^^^^^^^^^ warning engine-defect
            parts: !expr splitString($.input.name, ",")
        #                ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error engine-defect
            hex: !expr floatToFormattedString($.input.ratio, "x", 2)
        #              ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ warning engine-defect
            below: !expr -$.input.few
        #                ^^^^^^^^^^^^ warning engine-defect
          d: {why: !expr $.steps.first.crashed.error.output}
        #                              ^^^^^^^^^^^^^^^^^^^^ warning engine-defect
          e: {late: !soft-optional $.steps.first.outputs}
        # ^ warning instant-output
        """);
  }

  @Test
  void aDeclaredOutputIsConverted() {
    check(
        """
        outputs:
          success:
            text: !expr $.steps.first.outputs.success.count
            word: !expr $.input.flag
        #               ^^^^^^^^^^^^ error type-mismatch
            number: five
        #           ^^^^ error type-mismatch
            item: {name: a}
        #   ^^^^ error engine-defect
            extra: x
        #   ^^^^^ error unknown-key
          error: {why: !expr $.steps.first.outputs.error}
        # ^^^^^ error missing-key
        outputSchema:
          success:
            schema:
              root: Out
              objects:
                Item: {id: Item, properties: {name: {type: {type_id: string}}}}
                Out:
                  id: Out
                  properties:
                    text: {type: {type_id: string}}
                    word: {type: {type_id: string}}
                    number: {type: {type_id: integer}}
                    item: {type: {type_id: ref, id: Item}}
                    filled: {type: {type_id: integer}, default: 1}
        """);
  }

  @Test
  void exclusiveResultsNeverBothCome() {
    check(
        """
        outputs:
          a:
            result: !expr $.steps.first.outputs.success
            problem: !expr $.steps.first.outputs.error
        #                  ^^^^^^^^^^^^^^^^^^^^^^^^^^^ error exclusive-results
          b:
            begun: !expr $.steps.first.starting.started
            skipped: !expr $.steps.first.disabled.output
        #                  ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error exclusive-results
        #                  ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ warning disabled-dependency
          c:
            any: !expr $.steps.first.outputs
            result: !expr $.steps.first.outputs.success
            problem: !wait-optional $.steps.first.outputs.error
        """);
  }

  @Test
  void someOutputMustSurviveADisabledStep() {
    String steps =
        """
        steps:
          gated: {plugin: OTHER, input: {}, enabled: !expr %s}
          after: {plugin: OTHER, input: {x: !expr $.steps.gated.outputs}}
        """;
    check(
        steps.formatted("$.input.flag")
            + """
        outputs:
          success: {r: !expr $.steps.after.outputs}
        #                    ^^^^^^^^^^^^^^^^^^^^^ warning disabled-dependency: the step "gated", which "after" waits for, may be disabled
        """);
    check(
        steps.formatted("false")
            + """
        outputs:
          success: {r: !expr $.steps.gated.outputs}
        #                    ^^^^^^^^^^^^^^^^^^^^^ error disabled-dependency
        """);
    check(
        steps.formatted("$.input.flag")
            + "outputs: {success: {r: !ordisabled $.steps.gated.outputs}}\n");
    check(
        steps.formatted("$.input.flag")
            + "outputs: {success: !expr $.steps.after.outputs, skipped: !expr $.steps.gated.disabled}\n");
  }
}
