package dev.flowsight.typecheck.arcaflow.expressions;

import static dev.flowsight.typecheck.arcaflow.Pictures.check;
import static dev.flowsight.typecheck.arcaflow.Pictures.fixes;
import static dev.flowsight.typecheck.arcaflow.Pictures.withInput;
import static dev.flowsight.typecheck.arcaflow.Pictures.withOutput;

import dev.flowsight.typecheck.arcaflow.Pictures;
import org.junit.jupiter.api.Test;

class ExpressionCheckTest {
  @Test
  void operandsMustHaveOneType() {
    check(
        withOutput(
            """
        a: !expr $.input.name + $.input.count
        #                     ^ error type-mismatch: "+" cannot join a string and an integer
        b: !expr 1 + 1.0
        #          ^ error type-mismatch: "+" cannot add an integer and a float
        c: !expr $.input.mode == "fast"
        #                     ^^ error type-mismatch: "==" cannot compare an enum and a string
        d: !expr $.input.free * 2
        #                     ^ error type-mismatch
        e: !expr true < false
        #             ^ error type-mismatch
        f: !expr '!$.input.count'
        #         ^ error type-mismatch: "!" takes a bool, not an integer
        g: !expr 1 < 2 < 3
        #              ^ error type-mismatch
        h: !expr toLower($.input.mode) == "fast" && 1 < 2 == true
        """));
  }

  @Test
  void objectsTakeDotsAndCollectionsTakeBrackets() {
    check(
        withOutput(
            """
        a: !expr $.input.nmae
        #                ^^^^ error unknown-field: $.input has no field "nmae"; did you mean "name"?
        b: !expr $.input.limits.cpu
        #                      ^^^^ error type-mismatch: a map's keys are read with brackets
        c: !expr $.input["name"]
        #               ^^^^^^^^ error type-mismatch: an object cannot be indexed
        d: !expr $.input.tags["0"]
        #                     ^^^ error type-mismatch: a list's index is an integer, not a string
        e: !expr $.input.limits[$.input.mode]
        #                       ^^^^^^^^^^^^ error type-mismatch: this map's key is a string, not an enum
        f: !expr $.input.name.length
        #                     ^^^^^^ error unknown-field
        g: !expr $.input.tags[input.count]
        #                     ^^^^^^^^^^^ error engine-defect
        h: !expr $.steps["first"].outputs
        #               ^^^^^^^^^ error type-mismatch
        i: !expr $.input.free.a["b"][0]
        j: !expr input.tags[-1] + splitString($.input.name, ".")[input.count + 0]
        """));
  }

  @Test
  void pathsMustStartAndEndWhereTheEngineCanWait() {
    check(
        withOutput(
            """
        a: !expr $
        #        ^ error incomplete-path
        b: !expr $.steps
        #        ^^^^^^^ error incomplete-path
        c: !expr $.steps.first
        #        ^^^^^^^^^^^^^ error incomplete-path
        d: !expr $.inputs.name
        #          ^^^^^^ error unknown-field: $ has no field "inputs"; did you mean "input"?
        e: !expr $.steps.frist.outputs
        #                ^^^^^ error unknown-step
        f: !expr $.steps.first.running
        #                      ^^^^^^^ error unknown-field: the stage "running" has no outputs
        g: !expr $.steps.first.signals.x
        #                      ^^^^^^^ error docs-spelling
        h: !expr $.steps.first.outputs.sucess
        #                              ^^^^^^ error unknown-field
        i: !expr $.steps.first.outputs.success.txet
        #                                      ^^^^ error unknown-field
        j: !expr 1e5
        #        ^^^ error unknown-field
        k: !expr $.input.port
        #                ^^^^ warning optional-input
        """));
  }

  @Test
  void aHyphenIsOneFault() {
    check(
        """
        steps:
          dns-check: {plugin: OTHER, input: {}}
          first: {plugin: OTHER, input: {}}
        outputs:
          success:
            a: !expr $.steps.dns-check.outputs.success
        #                    ^^^^^^^^^ error unreachable-name
            b: !expr $.input.max-wait
        #                    ^^^^^^^^ error unreachable-name
            c: !expr $.input.free.mem-gb
        #                        ^^^^^^^ error unreachable-name
            d: !expr $.steps.first.outputs.success.mem-gb
        #                                              ^^ error unreachable-name
            e: !expr $.input.count-1
        """);
  }

  @Test
  void callsNeedAKnownNameAndTheRightArguments() {
    check(
        withOutput(
            """
        a: !expr len($.input.tags)
        #        ^^^ error unknown-function
        b: !expr toUpper("a", "b")
        #        ^^^^^^^^^^^^^^^^^ error wrong-arguments: toUpper takes 1 argument
        c: !expr abs(-3)
        #            ^^ error type-mismatch: abs takes a float as its value, not an integer
        d: !expr toUpper($.input.free)
        #                ^^^^^^^^^^^^ error type-mismatch
        e: !expr bindConstants(splitString($.input.name, ","), 1)
        #                      ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error engine-defect
        f: !expr bindConstants($.input.tags, 1)[0].constant + 1
        g: !expr bindConstants($.input.tags, 1)[0].itme
        #                                          ^^^^ error unknown-field
        """));
  }

  @Test
  void whatFailsOnEveryRunIsFoundNow() {
    check(
        withOutput(
            """
        a: !expr $.input.count % (1 - 1)
        #                        ^^^^^^^ error failing-expression: an integer cannot be divided by zero
        b: !expr stringToInt("4" + ".2")
        #                    ^^^^^^^^^^ error failing-expression: "4.2" is not an integer
        c: !expr floatToFormattedString($.input.ratio, "", 2)
        #                                              ^^ error failing-expression
        d: !expr $.input.ratio / 0.0 + stringToFloat("1_0")
        e: !expr readFile("not/read/now")
        """));
  }

  @Test
  void aPrefixReachesFurtherThanItLooks() {
    check(
        withOutput(
            """
        a: !expr -1 + 2
        #        ^^^^^^ warning prefix-reach: the engine applies this "-" to all that follows: it reads -(1 + 2)
        b: !expr '!$.input.flag && false'
        #         ^^^^^^^^^^^^^^^^^^^^^^ warning prefix-reach
        c: !expr $.input.count > -1 && $.input.flag
        #                        ^^^^^^^^^^^^^^^^^^ error prefix-reach
        d: !expr 8 / -2 * 2
        #            ^^^^^^ warning prefix-reach
        e: !expr (-1) + 2 > -1
        f: !expr -2 * $.input.count
        g: !expr '$.input.flag && !1 == 2'
        """));
  }

  @Test
  void integersFromAPluginCanOnlyBePassedOn() {
    check(
        withInput(
            """
        number: !expr $.steps.first.outputs.success.count + 1
        #             ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ warning engine-defect
        text: !expr intToString($.steps.first.outputs.success.count)
        #                       ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ warning engine-defect
        positive: !expr $.steps.first.outputs.success.count
        """));
  }

  @Test
  void placesSurviveQuotingAndFolding() {
    check(
        withOutput(
            """
        a: !expr '"it''s" + $.input.nmae'
        #                           ^^^^ error unknown-field
        b: !expr >-
          "hello " +
          $.input.nmae
        #         ^^^^ error unknown-field
        """));
  }

  @Test
  void threeFaultsAreThreeFindings() {
    check(
        """
        steps:
          first:
            plugin: OTHER
            wait_for
        #   ^^^^^^^^ error yaml-syntax
            input:
              a: !expr toUpper($.input.name
        #                     ^ error expression-syntax
              b: !expr $.input.name + 1
        #                           ^ error type-mismatch
        """);
  }

  @Test
  void conversionsAreOneFixAway() {
    fixes(
        withInput(
            """
            text: !expr $.input.name + $.input.count + (1.5 * 2.0) + $.input.flag
            real: !expr $.input.count * 2
            free: !expr $.input.mode == "fast" && $.input.ratio > 1
            positive: !expr $.input.few
            """),
        withInput(
            """
            text: !expr $.input.name + intToString($.input.count) + floatToString(1.5 * 2.0) + boolToString($.input.flag)
            real: !expr intToFloat($.input.count * 2)
            free: !expr toLower($.input.mode) == "fast" && $.input.ratio > 1.0
            positive: !expr $.input.few + 0
            """));
  }

  @Test
  void fixesQuoteWhatYamlNeedsQuoted() {
    Pictures.offeredFixes(
        withOutput(
            """
            a: {b: !expr $.input.limits.cpu}
            c: !expr "$.input.limits.cpu"
            d: !expr "text"
            e: !expr $.steps["first"].success["text"]
            f: !expr '!True && false'
            g: !expr -1 + -2 + 3
            h: !expr $.first.outputs
            """),
        withOutput(
            """
            a: {b: !expr '$.input.limits["cpu"]'}
            c: !expr "$.input.limits[\\"cpu\\"]"
            d: !expr '"text"'
            e: !expr $.steps.first.outputs.success.text
            f: !expr '(!true) && false'
            g: !expr (-1) + (-2) + 3
            h: !expr $.steps.first.outputs
            """));
  }
}
