package dev.flowsight.typecheck.findings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.Fixture;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each file has one slip, written as {@code «wrong→right»}. A fix puts it right. */
class SlipFixesTest {
  private static final String SCOPE =
      "version: v0.2.0\ninput: {root: I, objects: {I: {id: I, properties: {n: {required: true, type: %s}}}}}\n";
  private static final String STEP =
      "steps:\n  a:\n    plugin: {deployment_type: image, src: p}\n    %s\noutputs: {success: !expr $.steps.a.outputs.success}\n";

  private static void check(String dialect, String picture) {
    String before = picture.replaceAll("«(.*)→.*»", "$1");
    Fixture fixture = new Fixture(dialect, before);
    String after = new Fixture(dialect, picture.replaceAll("«.*→(.*)»", "$1")).text();
    List<String> results =
        fixture.analyze().findings().stream()
            .flatMap(finding -> finding.fixes().stream())
            .map(fix -> Fixes.apply(fixture.text(), fix.edits()))
            .toList();
    assertTrue(
        results.contains(after), () -> results + "\n" + Fixture.describe(fixture.analyze(), true));
    assertEquals(List.of(), Fixture.describe(fixture.analyze(after), false));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "input: {v: !expr '«toUper→toUpper»($.input.n)'}",
        "input: {v: «→!expr »$.input.n}",
        "input: {v: «'!expr →!expr '»$.input.n'}",
        "input: {v: !expr '$.input.n + «1→intToString(1)»'}",
        "input:«→ {}»"
      })
  void arcaflowSteps(String line) {
    check("arcaflow", SCOPE.formatted("{type_id: string}") + STEP.formatted(line));
  }

  @Test
  void anArcaflowNamespace() {
    String type =
        "{type_id: ref, id: In, namespace: «$.steps.a.startng.inputs.input→$.steps.a.starting.inputs.input»}";
    check("arcaflow", SCOPE.formatted(type) + STEP.formatted("input: {}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      goflow   | {name: w, agents: {w: {«inlin→inline»: {prompt: p}}}, steps: [{id: a, agent: w, prompt: p}]}
      goflow   | {name: w, agents: {w: {inline: {}}}, steps: [{id: a, agent: w, prompt: p}], output: {format: «jsno→json»}}
      jigspec  | pipeline: {name: p, input: {t: «strng→string»}, steps: [{name: a, action: ai, prompt: "{{ input.t }}"}]}
      jigspec  | pipeline: {name: p, steps: [{name: a, action: code, run: x, «output→outputs»: [n]}]}
      jigspec  | pipeline: {name: p, steps: [{name: g, action: human/approve, message: m}, {name: a, action: ai, prompt: p, when: {file: "{{ g.approved }}", value: «ture→true»}}]}
      stepflow | {schemas: {properties: {«inptu→input»: {type: object}}}, output: {$input: $}}
      stepflow | {schemas: {properties: {input: {properties: {name: {}}, additionalProperties: true}}}, output: {$input: «nmae→name»}}
      stepflow | {«shema→schema»: "https://stepflow.org/schemas/v1/flow.json", steps: [], output: {$from: {workflow: input}}}
      stepflow | {steps: [{id: a, component: /x}], output: {$from: {«stpe→step»: a}}}
      zenflow  | {name: w, steps: [{id: a, loop: {maxIterations: 2, until: «contnet→content» != ''}}]}
      zenflow  | {name: w, agents: {r: {description: d, resultSchema: {type: object, properties: {done: {type: boolean}}}}}, steps: [{id: a, agent: r, loop: {maxIterations: 2, until: result.«dnoe→done»}}]}
      """)
  void otherLanguages(String dialect, String file) {
    check(dialect, file);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# flowsight: ignore-file «unknwon-step→unknown-step»\nname: w\nsteps: [{id: a, dependsOn: [zzz]}]",
        "# flowsight: «ignor-file→ignore-file» unknown-step\nname: w\nsteps: [{id: a, dependsOn: [zzz]}]",
        "# flowsight: dialect=«zenflwo→zenflow»\nname: w\nsteps: [{id: a}]",
        "#- .flowsight.yaml\nseverity: {«unknwon-key→unknown-key»: error}"
      })
  void commentsAndSettings(String file) {
    check("zenflow", file);
  }
}
