package dev.flowsight.typecheck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole files on one line, with no language named: each is recognised and has one fault. */
class OneFindingTest {
  @Test
  void aPathThatItsOwnConditionGuardsIsNoError() {
    String flow =
        "steps: [{id: a, component: /noop, input: {n: 1}}]\noutput: {$if: {$step: a, path: %s}, then: {$step: a, path: x}}";
    assertEquals(0, new Fixture(null, flow.formatted("x")).analyze().errors().size());
    assertEquals(1, new Fixture(null, flow.formatted("n")).analyze().errors().size());
  }

  /** The finding's severity and code, and the text that it marks. */
  private static void check(String dialect, String file, String expected) {
    var analysis = new Fixture(null, file).analyze();
    assertEquals(dialect, analysis.dialect());
    List<String> found =
        analysis.findings().stream()
            .filter(finding -> !finding.severity().word().equals("hint"))
            .map(
                finding ->
                    finding.severity().word()
                        + " "
                        + finding.code()
                        + " "
                        + finding.span().of(analysis.text()))
            .toList();
    assertEquals(expected == null ? List.of() : List.of(expected), found);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      steps: [{id: a, component: /x, input: {$step: b}}, {id: b, component: /x, input: {$step: a}}] | error dependency-cycle b
      output: {$step: ""} | error missing-key $step
      {steps: [], schema: "https://stepflow.org/schemas/v1/flow.json", output: {$from: {workflow: null}}} | error missing-key workflow
      {steps: {a: {component: /x}}, output: {$step: a}} | error type-mismatch {a: {component: /x}}
      steps: [{id: a, componet: /builtin/noop}] | error unknown-key componet
      {steps: [{id: a, component: /x}], outputs: {$step: a}} | warning unknown-key outputs
      {steps: [{id: a, component: /x}], output: {$stepp: a}} | warning unknown-key $stepp
      steps: [{id: a, component: /x, mustExecute: true, onError: {action: usedefault, defaultValue: 1}}] | error invalid-value usedefault
      steps: [{id: a, component: /get_blob, mustExecute: true, input: {blob_id: cache}}] | error invalid-value cache
      steps: [{id: a, component: /iterate, mustExecute: true, input: {initial_input: 1, flow: {$literal: {output: {n: 1}}}}}] | warning missing-key flow
      steps: [{id: a, component: /map, mustExecute: true, input: {items: [], workflow: {steps: [{id: i, component: /x}], output: {$step: i}}}}] | error unevaluated-reference i
      {output: {$input: $}, test: {cases: [{name: a, input: 1, output: {outcome: failed, error: {code: 500, message: m}}}]}} | error old-syntax 500
      output: {$coalesce: [null, 1]} |
      output: {$if: a == b, then: {$input: t}} | warning ineffective-value a == b
      {schemas: {properties: {input: {properties: {t: {type: string}}}}}, output: {$coalesce: [{$input: t}, x]}} | warning ineffective-value t
      {schemas: {properties: {input: {properties: {t: {type: [string, "null"]}}}}}, output: {$coalesce: [{$input: t}, x]}} |
      {steps: [{id: a, component: /x}, {id: b, component: /x}], output: {$if: {$step: a}, then: {$step: b}}} | warning engine-defect b
      {steps: [{id: a, component: /x}, {id: b, component: /x}], output: {$coalesce: [{$step: a}, {$step: b}]}} | warning engine-defect b
      {steps: [{id: a, component: /x}, {id: b, component: /x, mustExecute: true}], output: {$if: {$step: a}, then: {$step: b}, else: {$step: a}}} |
      {steps: [{id: a, component: /x}, {id: b, component: /x}], output: {$if: {$input: t}, then: {$step: a}, else: {$step: b}}} |
      """)
  void stepflow(String file, String finding) {
    check("stepflow", file, finding);
  }

  @Test
  void aNumberedErrorCodeIsOnlyAWarningBesideAConfigOfItsOwnRelease() {
    Fixture.checkFindings(
        null,
        """
     output: {$input: $}
     test:
       config:
         plugins: {b: {type: builtin}}
         routes: {"/{*component}": [{plugin: b}]}
     #             ^^^^^^^^^^^^^ warning old-syntax
       cases:
         - {name: a, input: 1, output: {outcome: failed, error: {code: 500, message: m}}}
     #                                                                 ^^^ warning old-syntax
     """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {name: w, agents: {w: {inlin: {prompt: p}}}, steps: [{id: a, agent: w, prompt: p}]} | error unknown-key inlin
      {name: w, agents: {w: {prompt: p, model: m}}, steps: [{id: a, agent: w, prompt: p}]} | error missing-key w
      {name: w, agent: {w: {inline: {}}}, steps: [{id: a, agent: w, prompt: p}]} | error unknown-key agent
      {name: w, agents: {w: {inline: {}}}, steps: [{ID: a, agent: w, prompt: p}]} | warning unknown-key ID
      {name: w, inputs: {t: null}, steps: [{id: a, prompt: "{{inputs.t}}"}]} | error missing-key id
      {name: w, agents: {w: {inline: {}}}, steps: [{id: a, agent: w, prompt: p}, {id: b, agent: w, needs: [a], prompt: "{{steps.a.output}}"}]} | warning unknown-key needs
      {name: w, agents: {w: {inline: {}}}, steps: [{id: a, agent: w, prompt: p}, {id: b, agent: w, depends_on: [a], prompt: p, condition: {step: a, contains: null, equals: x}}]} |
      """)
  void goflow(String file, String finding) {
    check("goflow", file, finding);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a.yaml | pipeline: {name: p, steps: [{name: a, action: code, run: x, output: [n]}]} | error type-mismatch output
      a.yaml | pipeline: {name: p, steps: [{name: a, action: code, run: x, ouputs: [n]}]} | warning unknown-key ouputs
      a.yaml | pipeline: {name: p, steps: [{name: a, action: AI, prompt: "{{ input.t }}"}]} | error invalid-value AI
      a.pipe.yaml | pipline: {name: p, steps: [{name: a, action: ai, prompt: p}]} | error unknown-key pipline
      a.yaml | pipeline: {name: p, steps: [{name: g, action: human/approve, message: m}, {name: a, action: ai, prompt: p, when: {file: "{{ g.feedback }}", value: ""}}]} |
      """)
  void jigspec(String name, String file, String finding) {
    check("jigspec", "#- " + name + "\n" + file, finding);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      steps: [{id: intro, component: IntroPage, title: Hi}, {id: end, component: Done}]
      steps: [{id: a, component: /pages/Step1.vue, title: One}]
      steps: [{id: a, component: loader, inputs: {n: 1}, depends_on: []}]
      steps: [{id: a, type: agent, agent: coder, prompt: p, outputs: [n]}, {id: b, type: shell, run: ls, depends_on: [a]}]
      """)
  void otherToolsFilesAreLeftAlone(String file) {
    check(null, file, null);
  }
}
