package dev.flowsight.typecheck.arcaflow.rules;

import static dev.flowsight.typecheck.arcaflow.Pictures.check;
import static dev.flowsight.typecheck.arcaflow.Pictures.withInput;

import org.junit.jupiter.api.Test;

/** Tags in the places that need a value, or an object. */
class OptionalValueRuleTest {
  @Test
  void aRequiredFieldCannotBeLeftOut() {
    check(
        withInput(
            """
            item: {name: !soft-optional $.steps.first.outputs.success.text}
            #            ^^^^^^^^^^^^^^ warning misplaced-tag: "name" is required, so a run in which the value is not there yet fails
            either: {kind: x, name: !wait-optional $.steps.first.outputs.error.reason}
            #                       ^^^^^^^^^^^^^^ warning misplaced-tag: "name" is required, so a run in which the value never comes fails
            text: !soft-optional $.steps.first.outputs.success.text
            """));
  }

  @Test
  void whatAStepWaitsForAnywayIsThere() {
    check(
        """
            steps:
              first: {plugin: DEMO, input: {}}
              middle: {plugin: DEMO, input: {}, wait_for: !expr $.steps.first.outputs.success}
              last:
                plugin: DEMO
                wait_for: !expr $.steps.middle.outputs.success
                input:
                  item: {name: !soft-optional $.steps.first.outputs.success.text}
                  either: {kind: x, name: !wait-optional $.steps.middle.outputs.success.text}
              racing:
                plugin: DEMO
                wait_for: !expr $.steps.first.outputs.success
                input:
                  item: {name: !soft-optional $.steps.first.outputs.success.text}
            #                  ^^^^^^^^^^^^^^ warning misplaced-tag
            """);
  }

  @Test
  void anOptionCannotBeLeftOut() {
    check(
        withInput(
            """
            free: !oneof
              discriminator: how
              one_of:
                good: !soft-optional $.steps.first.outputs.success
            #         ^^^^^^^^^^^^^^ warning misplaced-tag: an option of !oneof is taken even without a value
                bad: !expr $.steps.first.outputs.error
            """));
  }

  @Test
  void anOptionWithoutItsTagIsRefused() {
    check(
        withInput(
            """
            free: !oneof
              discriminator: how
              one_of:
                good: $.steps.first.outputs.success
            #         ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error missing-tag
                bad: !exp $.steps.first.outputs.error
            #        ^^^^ error unknown-tag
            """));
  }

  @Test
  void anOutputWithoutItsTagIsRefused() {
    check(
        """
            outputs:
              success: $.steps.first.outputs.success
            #          ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error missing-tag
            """);
  }

  @Test
  void aConflictWithAnOptionalValueIsNotCertain() {
    check(
        withInput(
            """
            real: 1.5
            quiet: !wait-optional $.steps.first.outputs.success.ok
            #^^^^ warning conflicting-keys: "quiet" cannot have a value together with "real"
            """));
  }
}
