package dev.flowsight.typecheck.arcaflow.rules;

import static dev.flowsight.typecheck.arcaflow.Pictures.check;
import static dev.flowsight.typecheck.arcaflow.Pictures.withProperties;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.arcaflow.Pictures;
import dev.flowsight.typecheck.workspace.Workspace;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A default counts as set. */
class AlwaysSetSiblingRuleTest {
  @Test
  void aPropertyThatConflictsWithADefaultCanNeverBeGiven() {
    String picture =
        withProperties(
            """
            seconds: {type: {type_id: integer}, required: false, default: 60}
            rounds: {type: {type_id: integer}, required: false, conflicts: [seconds]}
            #                                                               ^^^^^^^ warning conflicting-keys: "rounds" can never be given, because it conflicts with "seconds", which has the default 60
            loop: {type: {type_id: bool}, required: false, conflicts: [loop]}
            #                                                          ^^^^ warning conflicting-keys: "loop" conflicts with itself
            """);
    check(picture);
    assertEquals(List.of(), inputFaults(picture, "seconds: 5"));
    assertEquals(
        List.of(
            "1:1-7 error conflicting-keys: \"rounds\" cannot be used together with \"seconds\", which its default always sets"),
        inputFaults(picture, "rounds: 5"));
    assertEquals(
        List.of(
            "1:1-5 error conflicting-keys: \"loop\" cannot be given, because it conflicts with itself"),
        inputFaults(picture, "loop: true"));
  }

  @Test
  void requiredIfOnADefaultAlwaysFires() {
    String picture =
        withProperties(
            """
            skip: {type: {type_id: bool}, required: false, default: false}
            reason: {type: {type_id: string}, required: false, required_if: [skip]}
            #                                                                ^^^^ warning ineffective-value: "reason" is always required by this, because "skip" has the default false
            note: {type: {type_id: string}, required: false, required_if_not: [skip]}
            #                                                                  ^^^^ warning ineffective-value: "note" is never required
            """);
    check(picture);
    assertEquals(
        List.of(
            "1:1-3 error missing-key: the key \"reason\" is missing; it is required when \"skip\" is set, and its default (false) always sets it"),
        inputFaults(picture, "{}"));
  }

  @Test
  void rulesThatNoInputMeetsAreErrors() {
    check(
        withProperties(
            """
            a: {type: {type_id: bool}, default: true}
            b: {type: {type_id: bool}, conflicts: [a]}
            #                                      ^ error conflicting-keys: "b" conflicts with "a", and each is required or has a default
            c: {type: {type_id: bool}, default: true, disabled: true}
            #                                         ^^^^^^^^ error invalid-value: "c" is disabled and has the default true
            """));
  }

  @Test
  void anInputIsRefusedForTheDefaultsThatItLeavesOpen() {
    String picture =
        withProperties(
            """
            inner:
              required: false
              type:
                type_id: object
                id: Inner
                properties:
                  old: {type: {type_id: bool}, default: true, disabled: true}
            #                                                 ^^^^^^^^ warning invalid-value
            """);
    check(picture);
    assertEquals(
        List.of(
            "1:8-10 error invalid-value: inner.old: this field is disabled, and its default sets it"),
        inputFaults(picture, "inner: {}"));
  }

  private static List<String> inputFaults(String picture, String input) {
    Fixture fixture = Pictures.fixture(picture + "#- in.yaml\n" + input + "\n");
    return Fixture.describe(
        Workspace.forBatch()
            .checkInput(fixture.files(), Fixture.FOLDER.resolve("in.yaml"), fixture.analyze()),
        false);
  }
}
