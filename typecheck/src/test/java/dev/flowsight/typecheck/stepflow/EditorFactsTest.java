package dev.flowsight.typecheck.stepflow;

import static dev.flowsight.typecheck.Fixture.candidates;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Model;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** What the editor and the graph read. */
class EditorFactsTest {
  private static final String FLOW =
      """
      schemas: {properties: {input: {properties: {city: {type: string}}}}}
      steps:
        - {id: ask, component: /builtin/create_messages, input: {user_prompt: {$input: city}}}
        - id: mid
          component: /builtin/noop
          input: HERE
        - {id: last, component: /builtin/noop, input: {$step: mid}}
      output: {$step: last}
      """;

  private static List<String> at(String input) {
    return candidates("stepflow", FLOW.replace("HERE", input));
  }

  @Test
  void onlyStepsAboveAreOffered() {
    assertEquals(List.of("ask"), at("{$step: x‸}"));
  }

  @Test
  void fieldsAreOfferedDownToTheLeaf() {
    assertEquals(List.of("city"), at("{$input: c‸}"));
    assertEquals(List.of("role", "content"), at("{$step: ask, path: '$.messages[0].‸'}"));
    assertEquals(List.of("messages"), at("{$step: ask, path: '$[\"me‸'}"));
  }

  @Test
  void expressionsAreOfferedAsKeys() {
    assertEquals(
        List.of("$literal", "$if", "$coalesce", "$step", "$input", "$variable"), at("{$s‸: x}"));
  }

  @Test
  void edgesSayWhyAndWhatFlows() {
    String input = "{$if: {$input: city}, then: {$step: ask, path: '$.messages[0].content'}}";
    Model model = new Fixture("stepflow", FLOW.replace("HERE", input)).analyze().model();
    assertEquals(
        List.of("city CONDITION  string", "ask ONE_OF messages[0].content string"),
        model.edges().stream()
            .filter(edge -> edge.to().name().equals("mid"))
            .map(
                edge ->
                    edge.from().name()
                        + " "
                        + edge.kind()
                        + " "
                        + edge.label()
                        + " "
                        + Types.name(edge.type()))
            .toList());
  }

  @Test
  void anEditChecksItsStepAndThoseThatReadItsType() {
    Workspace workspace = Workspace.forEditing();
    Function<String, Integer> checked =
        input -> {
          Fixture fixture = new Fixture("stepflow", FLOW.replace("HERE", input));
          return workspace.analyze(fixture.files(), fixture.file(), Request.DEFAULT).checkedUnits();
        };
    checked.apply("{a: one}");
    assertEquals(1, checked.apply("{a: other}"));
    assertEquals(3, checked.apply("{a: 2}"));
  }

  @Test
  void aTypeThatDoublesAtEveryStepStaysSmall() {
    StringBuilder flow =
        new StringBuilder("steps:\n  - {id: s0, component: /builtin/noop, input: 1}\n");
    for (int i = 1; i < 200; i++) {
      flow.append(
          "  - {id: s%d, component: /builtin/noop, input: {a: {$step: s%d}, b: {$step: s%2$d}}}\n"
              .formatted(i, i - 1));
    }
    Analysis first = new Fixture("stepflow", flow + "output: {$step: s199}\n").analyze();
    assertEquals(
        first.model().outputs(), new Fixture("stepflow", first.text()).analyze().model().outputs());
  }

  @Test
  void anEditorOffersToMigrateAnOldFlow() {
    Fixture.checkFix(
        "stepflow",
        "Migrate the flow to the current syntax",
        """
        steps:
          - {id: a, component: /python/a, input: {$from: {workflow: input}, path: text}}
        output: {$from: {step: a}, path: loud}
        """,
        """
        steps:
          - {id: a, component: /python/a, input: {$input: text}}
        output: {$step: a, path: loud}
        """);
  }

  @Test
  void anUnusedStepCanBeMadeToRun() {
    Fixture.checkFix(
        "stepflow",
        "Run it anyway",
        "steps: [{id: a, component: /builtin/noop}]\n",
        "steps: [{id: a, mustExecute: true, component: /builtin/noop}]\n");
  }
}
