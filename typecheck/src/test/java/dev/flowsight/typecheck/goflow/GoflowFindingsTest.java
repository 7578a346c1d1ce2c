package dev.flowsight.typecheck.goflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.model.Finding;
import java.util.List;
import org.junit.jupiter.api.Test;

class GoflowFindingsTest {
  static final String HEAD = "name: n\nagents: {a: {inline: {}}}\n";

  private static void check(String picture) {
    Fixture.checkFindings("goflow", HEAD + picture);
  }

  @Test
  void aReadStepIsJudgedByItsLevel() {
    check(
        """
        steps:
          - {id: one, agent: a, prompt: "{{steps.one.output}} {{steps.two.output}}"}
        #                                        ^^^ error dependency-cycle
        #                                                             ^^^ error missing-dependency: "two" runs after
          - {id: uno, agent: a, prompt: p}
          - {id: two, agent: a, depends_on: [uno], prompt: "{{steps.one.output}}"}
        #                                                           ^^^ warning missing-dependency: this step does not
          - {id: dos, agent: a, depends_on: [uno], prompt: "{{steps.two.output}}"}
        #                                                           ^^^ warning missing-dependency: "two" runs at the same
          - {id: end, agent: a, depends_on: [dos], prompt: "{{steps.uno.output}}"}
        """);
  }

  @Test
  void aMisspeltDependencyIsOneFault() {
    check(
        """
        steps:
          - {id: first, agent: a, prompt: p}
          - {id: next, agent: a, depends_on: [frist], prompt: "{{steps.first.output}}"}
        #                                     ^^^^^ error unknown-step
          - {id: last, agent: a, depends_on: [next], prompt: p, condition: {step: first, equals: x}}
        """);
  }

  @Test
  void anIgnoredDependencyKeyStillBreaksTheCondition() {
    check(
        """
        steps:
          - {id: one, agent: a, prompt: p}
          - {id: two, agent: a, prompt: p, needs: [one], condition: {step: one, equals: x}}
        #                                  ^^^^^ error unknown-key
        """);
  }

  @Test
  void nearMissesAreReportedAndForeignBracesAreNot() {
    check(
        """
        inputs: {topic: }
        steps:
          - {id: one, agent: a, prompt: p}
          - id: two
            agent: a
            depends_on: [one]
            prompt: |
              {{input.topic}} {{.inputs.topic}} {{topic}} {inputs.topic}
        #     ^^^^^^^^^^^^^^^ warning literal-template
        #                     ^^^^^^^^^^^^^^^^^ warning literal-template
        #                                       ^^^^^^^^^ warning literal-template
        #                                                 ^^^^^^^^^^^^^^ warning literal-template
              {{steps.one}} {{one.output}} {{steps.one.output}
        #     ^^^^^^^^^^^^^ warning literal-template
        #                   ^^^^^^^^^^^^^^ warning literal-template
        #                                  ^^^^^^^^^^^^^^^^^^ warning literal-template
              {{#each orders}} {{step.title}} {{input.name}} ${{ steps.build.outputs.sha }} {"a": {"b": 1}}
              {{{inputs.topic}}} ${{inputs.topic}}
        """);
  }

  @Test
  void templatesAreFilledOnlyInPrompts() {
    check(
        """
        description: Uses {{inputs.model}}
        inputs: {model: {default: ""}}
        steps:
          - id: one
            agent: a
            model: "{{inputs.model}}"
        #           ^^^^^^^^^^^^^^^^ warning literal-template
            prompt: "{{inputs.model}} {{inputs.other}}"
        #                     ^^^^^ warning empty-default
        #                                      ^^^^^ warning unknown-input
        """);
  }

  @Test
  void theFirstOperatorWithTextDecides() {
    check(
        """
        steps:
          - {id: one, agent: a, prompt: p}
          - id: two
            agent: a
            prompt: p
            depends_on: [one]
            condition: {equals: x, step: one, contains: "", not_contains: y}
        #               ^^^^^^ warning conflicting-keys: "equals" is ignored, because "not_contains"
        #                                     ^^^^^^^^ warning ineffective-value
          - {id: three, agent: a, prompt: p, depends_on: [one], condition: {step: one}}
        #                                                       ^^^^^^^^^ warning missing-key
          - {id: four, agent: a, prompt: p, condition: {contains: x}}
        #                                   ^^^^^^^^^ error missing-key
        """);
  }

  @Test
  void emptyTextIsNoValueAndOneStepMayLackAnId() {
    check(
        """
        steps:
          - ~
          - {agent: a, prompt: ""}
        #    ^^^^^ warning missing-key
        #              ^^^^^^ error missing-key: "prompt" needs a value
          - {agent: a, prompt: p, timeout: -1s}
        #    ^^^^^ error missing-key
        #                                  ^^^ warning ineffective-value
        """);
  }

  @Test
  void goRefusesAMappingAsAKeyAndAnEndlessInteger() {
    check(
        """
        config: {{inputs.config}}
        #        ^^^^^^^^^^^^^^^ error type-mismatch
        steps: [{id: one, agent: a, prompt: p, retry_count: .inf}]
        #                                                   ^^^^ error type-mismatch
        """);
  }

  @Test
  void aKeyThatIsPastedInPlaceOfItsVariableIsNotRepeated() {
    var findings =
        new Fixture(
                "goflow",
                HEAD
                    + "config: {provider: {type: openai, api_key_env: sk-123}}\nsteps: [{id: s, agent: a, prompt: p}]")
            .analyze()
            .findings();
    assertEquals(
        List.of("\"api_key_env\" takes the bare name of an environment variable"),
        findings.stream().map(Finding::message).toList());
  }

  @Test
  void harmlessThingsAreHints() {
    Fixture.checkFindings(
        "goflow",
        """
        name: n
        x-shared: &shared {agent: a, prompt: p}
        #^^^^^^^ hint unknown-key
        inputs: {spare: }
        #        ^^^^^ hint unused-input
        agents: {a: {inline: {}}, b: {inline: {}}}
        #                         ^ hint unused-agent
        steps:
          - {<<: *shared, id: one, on_error: continue}
        #                          ^^^^^^^^ hint inert-key
        """);
  }

  @Test
  void asDocumentedChecksWhatUpstreamIgnores() {
    Fixture.checkFindings(
        "goflow",
        """
        # flowsight: as-documented
        name: n
        config: {truncate: {strategy: lines, limit: 9}}
        #        ^^^^^^^^ hint as-documented
        agents: {a: {inline: {prompt: "{{inputs.tone}}"}}}
        #                              ^^^^^^^^^^^^^^^ hint as-documented
        #                                       ^^^^ warning unknown-input
        steps:
          - {id: one, agent: a, prompt: p}
          - {id: two, agent: a, prompt: p, depends_on: [one], condition: {step: one, not_equals: x}}
        #                                                                            ^^^^^^^^^^ hint as-documented
        """);
  }

  @Test
  void aBrokenLineCostsOnlyThatLine() {
    var analysis =
        new Fixture(
                "goflow",
                HEAD
                    + """
                    steps:
                      - id: one
                        agent a
                        prompt: p
                      - {id: two, agent: a, depends_on: [one], prompt: "{{steps.oen.output}}"}
                    """)
            .analyze();
    assertEquals(
        List.of("yaml-syntax", "unknown-step"),
        analysis.findings().stream().map(Finding::code).toList());
  }

  @Test
  void oneBorrowedKeyDoesNotChangeTheLanguage() {
    assertEquals(
        "goflow",
        new Fixture(null, HEAD + "steps: [{id: s, agent: a, prompt: p, dependsOn: []}]")
            .analyze()
            .dialect());
    assertNull(
        new Fixture(null, "steps: [{name: build, depends_on: [clone], prompt: p}]")
            .analyze()
            .dialect());
  }
}
