package dev.flowsight.typecheck.jigspec;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Model;
import dev.flowsight.typecheck.model.Probe;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class JigSpecEditingTest {
  private static final String STEPS =
      """
      pipeline:
        name: p
        input: {topic: string, count: {type: integer, default: 1}}
        secrets: [TOKEN]
        config: {tone: warm}
        steps:
          - {name: gate, action: human/approve, message: m}
          - {name: bill, action: ai, prompt: "{{ gate.feedback }}", output_schema: {vendor: string, total: number}}
          - {name: after, action: ai, prompt: "{{ me.text }}"}
          - name: me
            action: ai
      """;

  private static List<String> offered(String keys) {
    return Fixture.candidates("jigspec", STEPS + keys.indent(6));
  }

  private static void fixes(String before, String after) {
    Fixture.checkFix("jigspec", STEPS + before.indent(6), STEPS + after.indent(6));
  }

  @Test
  void templatesCompleteDownToTheLeaf() {
    assertEquals(
        List.of("input", "secrets", "env", "config", "gate", "bill"),
        offered("prompt: Say {{ x‸ }}"));
    assertEquals(List.of("topic", "count"), offered("prompt: Say {{ input.‸"));
    assertEquals(List.of("TOKEN"), offered("prompt: Say {{ secrets.‸ }}"));
    assertEquals(List.of("tone"), offered("prompt: >\n  Say\n  {{ config.‸ }}"));
    assertEquals(List.of("vendor", "total"), offered("prompt: Say {{ bill.data.‸ }}"));
    assertEquals(
        List.of("approved", "feedback", "approved.txt", "response.json"),
        offered("prompt: Say {{ gate['‸ }}"));
    assertEquals(
        List.of("true", "false"), offered("when: {file: \"{{ gate.approved }}\", value: t‸}"));
  }

  @Test
  void aFileIsCompletedInBrackets() {
    Fixture fixture = new Fixture("jigspec", STEPS + "      prompt: Say {{ gate.app‸ }}");
    Probe.Offer offer =
        fixture.probe().offers().stream()
            .filter(one -> !one.candidates().isEmpty())
            .findFirst()
            .orElseThrow();
    assertEquals(".app", offer.span().of(fixture.text()));
    assertEquals("['approved.txt']", offer.candidates().get(0).insert());
  }

  @Test
  void fixesOtherLanguagesHabits() {
    fixes(
        "prompt: Say {{ steps.bill.text }} {{ inputs.topic }} {{ topic }}",
        "prompt: Say {{ bill.text }} {{ input.topic }} {{ input.topic }}");
    fixes("prompt: '{{ gate.approved.txt }}'", "prompt: '{{ gate[\"approved.txt\"] }}'");
    fixes("prompt: p\ninput:\n  a: {{ bill.text }}", "prompt: p\ninput:\n  a: '{{ bill.text }}'");
    Fixture.checkOfferedFixes(
        "jigspec",
        STEPS + "prompt: p\nconfig: {model: gpt-4o}".indent(6),
        STEPS + "prompt: p\nconfig: {model: openai/gpt-4o}".indent(6));
  }

  @Test
  void theResultAndTheInputHaveTypes() {
    Model model =
        new Fixture(
                "jigspec",
                STEPS
                    + "      prompt: p\n  output: {sum: \"{{ bill.data.total }}\", line: \"= {{ bill.data.total }}\"}")
            .analyze()
            .model();
    assertEquals("{sum: float, line: string}", Types.name(model.outputs().get("output")));
    assertEquals(3, model.inlays().size());
    assertEquals(
        List.of(true, false),
        Types.fields(model.input()).values().stream().map(Field::required).toList());
  }

  @Test
  void anEditChecksOneStepAndTheReadersOfItsType() {
    StringBuilder text =
        new StringBuilder(
            "pipeline:\n  name: p\n  steps:\n  - {name: s0, action: code, run: first, outputs: [text]}\n");
    for (int i = 1; i < 1000; i++) {
      text.append("  - {name: s%d, action: ai, prompt: \"{{ s%d.text }}\"}\n".formatted(i, i - 1));
    }
    Workspace workspace = Workspace.forEditing();
    Path file = Fixture.FOLDER.resolve("w.yaml");
    Function<String, Analysis> analyse =
        version -> workspace.analyze(Overlay.of(file, version, null), file, Request.DEFAULT);
    assertEquals(1000, analyse.apply(text.toString()).checkedUnits());
    assertEquals(1, analyse.apply(text.toString().replace("first", "changed")).checkedUnits());
    Analysis retyped = analyse.apply(text.toString().replace("[text]", "[other]"));
    assertEquals(2, retyped.checkedUnits());
    assertEquals(List.of("unknown-field"), retyped.findings().stream().map(Finding::code).toList());
  }
}
