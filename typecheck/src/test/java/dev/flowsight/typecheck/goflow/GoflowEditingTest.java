package dev.flowsight.typecheck.goflow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class GoflowEditingTest {
  private static final String STEPS =
      GoflowFindingsTest.HEAD
          + """
          inputs: {topic: }
          steps:
            - {id: one, agent: a, prompt: p}
            - {id: side, agent: a, prompt: p}
            - {id: last, agent: a, prompt: p, depends_on: [me]}
            - id: me
              agent: a
          """;

  private static List<String> offered(String keys) {
    return Fixture.candidates("goflow", STEPS + keys.indent(4));
  }

  private static void fixes(String before, String after) {
    Fixture.checkFix("goflow", STEPS + before.indent(4), STEPS + after.indent(4));
  }

  private static void offeredFixes(String before, String after) {
    Fixture.checkOfferedFixes("goflow", STEPS + before.indent(4), STEPS + after.indent(4));
  }

  @Test
  void templatesCompleteDownToTheLeaf() {
    assertEquals(List.of("inputs", "steps"), offered("prompt: \"{{‸}}\""));
    assertEquals(List.of("topic"), offered("prompt: |\n  Say {{inputs.‸"));
    assertEquals(List.of("output"), offered("prompt: Say {{steps.one.‸}}"));
  }

  @Test
  void onlyStepsInScopeAreOffered() {
    assertEquals(List.of("one"), offered("depends_on: [one]\nprompt: Say {{steps.‸}}"));
    assertEquals(List.of("one"), offered("depends_on: [one]\ncondition: {step: x‸}"));
    assertEquals(List.of("one", "side"), offered("prompt: Say {{steps.‸}}"));
    assertEquals(List.of("side"), offered("depends_on: [one, x‸]"));
  }

  @Test
  void fixesTemplatesDurationsAndDependencies() {
    fixes("prompt: Say {{ inputs.topic }}", "prompt: Say {{inputs.topic}}");
    offeredFixes("prompt: Say {{input.topic}}", "prompt: Say {{inputs.topic}}");
    fixes("prompt: p\ntimeout: 1m 30s", "prompt: p\ntimeout: 1m30s");
    offeredFixes(
        "depends_on: [one]\nprompt: Say {{steps.side.outputs}}",
        "depends_on: [one, side]\nprompt: Say {{steps.side.output}}");
    fixes(
        "depends-on: [one]\nprompt: Say {{steps.one.output}}",
        "depends_on: [one]\nprompt: Say {{steps.one.output}}");
    Fixture.checkFix(
        "goflow",
        "Change to 300s",
        STEPS + "    prompt: p\n    timeout: 300\n",
        STEPS + "    prompt: p\n    timeout: 300s\n");
    String test =
        STEPS + "    prompt: p\n    depends_on: [one]\n    condition: {step: one, %s: x}\n";
    Fixture.checkFix(
        "goflow",
        "Change to \"not_contains\"",
        test.formatted("not_equals"),
        test.formatted("not_contains"));
    String provider =
        STEPS + "    prompt: p\nconfig: {provider: {type: openai, api_key_env: \"%s\"}}\n";
    Fixture.checkFix("goflow", provider.formatted("${MY_KEY}"), provider.formatted("MY_KEY"));
  }

  @Test
  void twoStepsThatReadEachOtherGetNoFix() {
    var findings =
        new Fixture(
                "goflow",
                GoflowFindingsTest.HEAD
                    + """
                    steps:
                      - {id: x, agent: a, prompt: "{{steps.y.output}}"}
                      - {id: y, agent: a, prompt: "{{steps.x.output}}"}
                    """)
            .analyze()
            .findings();
    assertEquals(List.of(List.of(), List.of()), findings.stream().map(Finding::fixes).toList());
  }

  @Test
  void onlyDependenciesMakeEdgesBetweenSteps() {
    var model =
        new Fixture(
                "goflow",
                STEPS
                    + "    depends_on: [one, one, side]\n    prompt: \"{{steps.one.output}}{{inputs.topic}}\"")
            .analyze()
            .model();
    assertEquals(
        List.of("me ORDER last", "topic DATA me", "one DATA me", "side ORDER me"),
        model.edges().stream()
            .map(edge -> edge.from().name() + " " + edge.kind() + " " + edge.to().name())
            .toList());
  }

  @Test
  void anEditChecksOneStepAgain() {
    StringBuilder text =
        new StringBuilder(
            GoflowFindingsTest.HEAD + "steps:\n  - {id: s0, agent: a, prompt: first}\n");
    for (int i = 1; i < 1000; i++) {
      text.append(
          "  - {id: s%d, agent: a, depends_on: [s%d], prompt: \"{{steps.s0.output}}\"}\n"
              .formatted(i, i - 1));
    }
    Workspace workspace = Workspace.forEditing();
    Path file = Fixture.FOLDER.resolve("w.yaml");
    assertEquals(
        1000,
        workspace
            .analyze(Overlay.of(file, text.toString(), null), file, Request.DEFAULT)
            .checkedUnits());
    Analysis edited =
        workspace.analyze(
            Overlay.of(file, text.toString().replace("first", "changed"), null),
            file,
            Request.DEFAULT);
    assertEquals(1, edited.checkedUnits());
    assertEquals(List.of(), edited.findings());
  }
}
