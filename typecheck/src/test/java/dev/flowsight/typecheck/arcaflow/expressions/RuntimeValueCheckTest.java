package dev.flowsight.typecheck.arcaflow.expressions;

import static dev.flowsight.typecheck.arcaflow.Pictures.check;
import static dev.flowsight.typecheck.arcaflow.Pictures.withOutput;

import org.junit.jupiter.api.Test;

/** What a value is in a run, after a loop or {@code bindConstants}. */
class RuntimeValueCheckTest {
  @Test
  void aPluginsIntegerStaysOneThroughALoop() {
    check(
        loop(
            """
            a: !expr intToString($.steps.each.outputs.success.data[0].count)
            #                    ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ warning engine-defect: the engine crashes when it computes with an integer that a plugin
            b: !expr 1 + $.steps.each.outputs.success.data[0].whole.count
            #            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ warning engine-defect: the engine crashes when it computes with an integer that a plugin
            c: !expr 1 + $.steps.each.outputs.success.data[0].own
            d: !expr $.steps.each.outputs.success.data[0].count
            """,
            """
            count: !expr $.steps.job.outputs.success.count
            whole: !expr $.steps.job.outputs.success
            own: !expr 3
            """));
  }

  @Test
  void aPluginsIntegerStaysOneThroughBindConstants() {
    check(
        withOutput(
            """
            a: !expr 1 + bindConstants($.input.tags, $.steps.first.outputs.success.count)[0].constant
            #            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ warning engine-defect: the engine crashes when it computes with an integer that a plugin
            b: !expr 1 + bindConstants($.input.tags, $.input.count)[0].constant
            c: !expr bindConstants($.input.tags, $.input)[0].constant.port
            #                                                         ^^^^ warning optional-input: "port" is optional
            """));
  }

  @Test
  void anOptionalFieldMayBeMissingAfterALoop() {
    check(
        loop(
            """
            a: !expr $.steps.each.outputs.success.data[0].why
            #                                             ^^^ warning optional-input: the sub-workflow may leave "why" out
            b: !expr $.steps.each.outputs.success.data[0].sure
            c: !expr $.steps.each.outputs.success.data[0]
            """,
            """
            text: !expr $.steps.job.outputs.success.text
            sure: !wait-optional $.steps.job.outputs.success.ok
            why: !wait-optional $.steps.job.outputs.error.reason
            """));
  }

  @Test
  void anOutputSchemaConvertsNothing() {
    check(
        loop(
            """
            a: !expr 1 + $.steps.each.outputs.success.data[0].round
            #            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error engine-defect: this is declared as an integer, but the sub-workflow gives the text "3"
            b: !expr round($.steps.each.outputs.success.data[0].mean)
            #              ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error engine-defect: this is declared as a float, but the sub-workflow gives an integer
            c: !expr $.steps.each.outputs.success.data[0].tries
            #                                             ^^^^^ error engine-defect: the sub-workflow does not give "tries"
            d: !expr $.steps.each.outputs.success.data[0].round
            """,
            """
            round: 3
            mean: !expr $.steps.job.outputs.success.count
            """,
            "round: {type: {type_id: integer}}, mean: {type: {type_id: float}}, tries: {type: {type_id: integer}, default: 1}"));
  }

  @Test
  void aLiteralBoolFromALoopDisablesAStep() {
    check(
        """
            steps:
              each: {kind: foreach, workflow: loop.yaml, items: [{}]}
              last:
                plugin: DEMO
                input: {}
                enabled: !expr $.steps.each.outputs.success.data[0].go
            #                  ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ warning plain-bool: the sub-workflow gives this as text
            outputs:
              success: !expr $.steps.last.outputs.success
            #                ^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error disabled-dependency: the step "last" is disabled
            """
            + sub(
                "go: true\nby: !expr $.steps.job.outputs.success.text",
                "go: {type: {type_id: bool}}, by: {type: {type_id: string}}"));
  }

  @Test
  void splitTextCanBeReadFromALoopButNotPrinted() {
    check(
        loop(
            """
            a: !expr $.steps.each.outputs.success.data[0].parts[0]
            b: !expr $.steps.each.outputs.success.data
            #        ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error engine-defect: the engine cannot print the list that splitString makes
            """,
            """
            parts: !expr splitString($.steps.job.outputs.success.text, ",")
            """));
  }

  @Test
  void aLoopLinksTheRefsOfAnOutputSchema() {
    check(
        loop(
            """
            a: !expr $.steps.each.outputs.success.data[0].inner.text
            """,
            """
            inner: {text: !expr $.steps.job.outputs.success.text}
            """,
            "inner: {type: {type_id: ref, id: Out}, required: false}, text: {type: {type_id: string}, required: false}"));
  }

  private static String loop(String reads, String gives) {
    return loop(reads, gives, "");
  }

  /** A workflow whose output reads the loop "each", whose sub-workflow gives and declares this. */
  private static String loop(String reads, String gives, String declares) {
    return "steps: {each: {kind: foreach, workflow: loop.yaml, items: [{}]}}\noutputs:\n  success:\n"
        + reads.indent(4)
        + sub(gives, declares);
  }

  private static String sub(String gives, String declares) {
    return """
        #- loop.yaml
        version: v0.2.0
        input: {root: In, objects: {In: {id: In, properties: {}}}}
        steps: {job: {plugin: DEMO, input: {}}}
        outputs:
          success:
        """
        + gives.indent(4)
        + (declares.isEmpty()
            ? ""
            : "outputSchema: {success: {schema: {root: Out, objects: {Out: {id: Out, properties: {"
                + declares
                + "}}}}}}\n");
  }
}
