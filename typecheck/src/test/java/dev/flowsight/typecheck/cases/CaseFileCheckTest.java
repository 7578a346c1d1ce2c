package dev.flowsight.typecheck.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.model.Probe;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What holds for the test files of every language. */
class CaseFileCheckTest {
  private static final String NOTES =
      """
      #- flow.yaml
      name: notes
      inputs: {topic: {description: What to write about, default: owls}}
      agents: {writer: {inline: {prompt: Be brief.}}}
      steps:
        - {id: draft, agent: writer, prompt: "Write about {{inputs.topic}}."}
        - {id: polish, agent: writer, prompt: Polish it., depends_on: [draft]}
      """;

  private static String picture(String cases) {
    return "#- flow.test.yaml\n" + cases + NOTES;
  }

  private static void findings(String cases) {
    Fixture.checkFindings(null, picture(cases));
  }

  private static List<String> offers(String cases) {
    return Fixture.candidates(null, picture(cases));
  }

  private static Probe.Description hover(String cases) {
    return new Fixture(null, picture(cases)).probe().descriptions().get(0);
  }

  @Test
  void aMisspeltStepAndKeyAreFound() {
    findings(
        """
        cases:
          - name: drafts
            mocks:
              darft: {output: Hello}
        #     ^^^^^ warning unknown-step: no step is named "darft"; did you mean "draft"?
            expct:
        #   ^^^^^ error unknown-key: a case has no key "expct"; did you mean "expect"?
              contains: Hello
        """);
  }

  @Test
  void whatTheRunnerRefusesIsAnError() {
    findings(
        """
        cases:
          - description: nameless
        #   ^^^^^^^^^^^ error missing-key
          - name: a
            timeout: soon
        #            ^^^^ error invalid-value: expected a time such as 90s
            mock: false
            mocks: {}
        #   ^^^^^ error conflicting-keys
            expect:
              status: complete
        #             ^^^^^^^^ error invalid-value
              contains: [a]
        #               ^^^ error type-mismatch
          - name: b
            mocks:
              draft: {output: a, error: b, delay: soon}
        #                        ^^^^^ error conflicting-keys
        #                                         ^^^^ error invalid-value
              polish: [{error: 5}, text]
        #                      ^ error type-mismatch
        #                          ^^^^ error type-mismatch: expected a mapping
        """);
  }

  @Test
  void aCaseThatCannotPassIsAnError() {
    findings(
        """
        cases:
          - name: a
            args: extra
        #         ^^^^^ error wrong-arguments: runs of goflow take no words after the file
          - name: b
            expect:
              status: completed
              error: broken
        #            ^^^^^^ error conflicting-keys
              outputId: success
        #               ^^^^^^^ error unknown-output: runs of goflow have no output id
              output: {darft: Hello}
        #              ^^^^^ error unknown-key
              steps: {polsh: completed}
        #             ^^^^^ error unknown-step: no step is named "polsh"; did you mean "polish"?
          - {name: c, expect: {steps: {draft: failed, draft: completed}}}
        #                                             ^^^^^ error duplicate-key
        """);
  }

  @Test
  void whatARunIgnoresIsAWarning() {
    findings(
        """
        mocks: none
        #      ^^^^ warning type-mismatch
        cases:
          - name: a
            description: [words]
        #                ^^^^^^^ warning type-mismatch
            config: settings.yaml
        #           ^^^^^^^^^^^^^ warning ignored-key: runs of goflow read no config file
            mocks:
              draft: {output: a}
              draft: {result: {a: 1}}
        #     ^^^^^ warning duplicate-key
        #             ^^^^^^ warning ignored-key: the step "draft" takes no "result" from its mock
        """);
  }

  @Test
  void numbersAsNamesMergesAndEmptyMocksAreFine() {
    findings(
        """
        mocks:
        cases:
          - &first
            name: 1
            timeout: 90
            input: {topic: 2026}
            mocks: {draft: [{error: busy, delay: 0.5}, {output: {as: json}}]}
            expect: {contains: 12, output: {polish: mock output}}
          - <<: *first
            name: again
        """);
  }

  @Test
  void aStepThatABrokenWorkflowMayHideIsNotMissed() {
    Fixture.checkFindings(
        null,
        """
        #- flow.test.yaml
        cases: [{name: a, mocks: {polish: {output: x}}, expect: {steps: {polish: completed}}}]
        #- flow.yaml
        agents: {writer: {inline: {prompt: Be brief.}}}
        steps:
          - {id: draft, agent: writer, prompt: Write.}
          - {idd: polish, agent: writer, prompt: Polish it.}
        """);
  }

  @Test
  void keysStepIdsAndInputsAreCompleted() {
    assertEquals(
        List.of("polish"), offers("cases: [{name: a, mocks: {draft: {output: a}, p‸: {}}}]\n"));
    assertEquals(
        List.of("draft", "polish"), offers("cases: [{name: a, expect: {steps: {d‸: failed}}}]\n"));
    assertEquals(
        List.of("draft", "polish"), offers("cases: [{name: a, expect: {output: {d‸: x}}}]\n"));
    assertEquals(List.of("topic"), offers("cases: [{name: a, input: {t‸: x}}]\n"));
    assertEquals(
        List.of("status", "output", "outputId", "contains", "error", "steps"),
        offers("cases: [{name: a, expect: {s‸: x}}]\n"));
    assertEquals(
        List.of("output", "calls", "answer", "timeout", "error", "delay"),
        offers("mocks: {draft: {o‸: x}}\ncases: []\n"));
  }

  @Test
  void keysStepIdsAndInputsAreExplained() {
    Probe.Description step = hover("mocks: {pol‸ish: {output: a}}\ncases: []\n");
    assertEquals("step polish", step.heading());
    assertEquals("writer\n\nPolish it.", step.doc());
    assertTrue(
        hover("cases: [{name: a, expect: {cont‸ains: x}}]\n")
            .doc()
            .startsWith("A part of the text that the run prints."));
    assertTrue(
        hover("cases: [{name: a, input: {top‸ic: x}}]\n").doc().startsWith("What to write about"));
  }
}
