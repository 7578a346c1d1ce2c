package dev.flowsight.typecheck.arcaflow.rules;

import static dev.flowsight.typecheck.arcaflow.Pictures.check;
import static dev.flowsight.typecheck.arcaflow.Pictures.withOutput;

import org.junit.jupiter.api.Test;

/** An inferred list has the whole type of its first item. */
class MixedListRuleTest {
  @Test
  void aLaterItemMustConvertToTheFirst() {
    check(
        withOutput(
            """
            records:
              - {name: total, value: !expr $.input.count}
              - {name: mean, value: !expr $.input.ratio}
            #                             ^^^^^^^^^^^^^ warning mixed-list: this item may not fit the type of the list's first item: expected an integer, found a float
            nested: [[!expr $.input.count], [!expr $.input.ratio]]
            #                                      ^^^^^^^^^^^^^ warning mixed-list: this item may not fit the type of the list's first item: expected an integer
            bounded: [!expr $.input.few, !expr $.input.count]
            #                                  ^^^^^^^^^^^^^ warning mixed-list: this item may not fit the type of the list's first item: expected an integer (from 1 to 8)
            constant: [!expr $.input.few, !expr 9]
            #                                   ^ error mixed-list: this item does not fit
            literal: [{value: !expr $.input.ratio}, {value: n/a}]
            #                                               ^^^ error mixed-list: this item does not fit
            words: [!expr boolToString($.input.flag), maybe]
            #                                         ^^^^^ error mixed-list: this item does not fit
            """));
  }

  @Test
  void aWiderFirstItemTakesTheRest() {
    check(
        withOutput(
            """
            records: [{value: !expr $.input.ratio}, {value: !expr $.input.count}, {value: 3}]
            texts: [{value: plain}, {value: !expr $.input.count}, {value: !expr $.input.mode}]
            bounded: [!expr $.input.count, !expr $.input.few]
            constant: [!expr $.input.few, !expr 8]
            """));
  }

  @Test
  void aMissingTagIsTheFaultOfAMixedList() {
    check(
        withOutput(
            """
            first: [$.input.count, !expr $.input.count]
            #       ^^^^^^^^^^^^^ error missing-tag
            later: [!expr $.input.count, !exp $.input.count]
            #                            ^^^^ error unknown-tag
            texts: [!expr $.input.name, $.input.name]
            #                           ^^^^^^^^^^^^ warning missing-tag
            """));
  }
}
