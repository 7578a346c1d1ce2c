package dev.flowsight.typecheck.jigspec.context;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.typecheck.Fixture;
import java.util.List;
import org.junit.jupiter.api.Test;

class JigSpecCaseRulesTest {
  private static final String PIPELINE =
      """
      #- flow.yaml
      pipeline:
        name: invoice
        input: {text: string}
        steps:
          - {name: extract, action: ai, prompt: "{{ input.text }}", output_schema: {total: number, vendor: string}}
          - {name: sort, action: ai, prompt: Sort it., categories: [food, travel]}
          - {name: add, action: code, run: "return {sum: 1}", outputs: [sum]}
          - {name: gate, action: human/approve, message: Pay?}
          - {name: pick, action: human/input, message: Who?, choices: [web, ops]}
        output: {total: "{{ extract.data.total }}"}
      """;

  private static void findings(String cases) {
    Fixture.checkFindings(null, "#- flow.test.yaml\n" + cases + PIPELINE);
  }

  @Test
  void eachActionReadsKeysOfItsOwn() {
    findings(
        """
        cases:
          - name: right
            input: {text: a}
            mocks:
              extract: {result: {total: 330}}
              sort: {output: {category: food}}
              add: {output: {sum: 2}}
              gate: {answer: false, feedback: 5}
              pick: {answer: ops}
            expect: {output: {total: 330}}
          - name: wrong
            input: {text: a, more: b}
        #                    ^^^^ warning unknown-key
            mocks:
              extract: {result: {total: much, vendr: a}}
        #                               ^^^^ error type-mismatch
        #                                     ^^^^^ warning unknown-key
              sort: {output: food}
        #                    ^^^^ warning type-mismatch
              add: {output: 2}
        #                   ^ error type-mismatch
              gate: {output: true}
        #            ^^^^^^ warning ignored-key: the step "gate" takes no "output" from its mock
              pick: {answer: sales}
        #                    ^^^^^ error invalid-value
        """);
  }

  @Test
  void aResultMayMisfitWhereTheCaseExpectsAFailure() {
    findings(
        """
        cases:
          - {name: a, input: {text: a}, mocks: {extract: {result: {total: much}}}, expect: {status: failed}}
        """);
  }

  @Test
  void aSchemasFieldsAndAPersonsChoicesAreCompleted() {
    assertEquals(
        List.of("total", "vendor"),
        Fixture.candidates(
            null, "#- flow.test.yaml\nmocks: {extract: {result: {t‸: 1}}}\n" + PIPELINE));
    assertEquals(
        List.of("web", "ops"),
        Fixture.candidates(null, "#- flow.test.yaml\nmocks: {pick: {answer: w‸}}\n" + PIPELINE));
  }
}
