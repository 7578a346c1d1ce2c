package dev.flowsight.typecheck.arcaflow;

import static dev.flowsight.typecheck.arcaflow.Pictures.fixture;
import static dev.flowsight.typecheck.arcaflow.Pictures.withInput;
import static dev.flowsight.typecheck.arcaflow.Pictures.withProperties;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowNaming;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Probe;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the dialect gives the editor and the graph. */
class EditorModelTest {
  private static final String LOOP =
      """
      steps:
        first: {plugin: DEMO, input: {text: !expr $.input.name}}
        loop:
          kind: foreach
          workflow: sub.yaml
          items: [{name: !expr $.steps.first.outputs.success.text}]
          wait_for: !expr $.steps.first.starting.started
          enabled: !expr $.input.flag
        other: {plugin: OTHER, input: {}, stop_if: !expr $.steps.loop.outputs}
      outputs:
        success:
          host: !wait-optional $.steps.loop.outputs.success.data[0].host
          other: !ordisabled $.steps.other.outputs
      """;

  @Test
  void pathsCompleteDownToTheLeaf() {
    assertEquals(List.of("input", "steps"), offered(withInput("text: !expr $.‸\n")));
    assertEquals(List.of("first"), offered(withInput("text: !expr $.steps.‸\n")));
    assertEquals(
        List.of(
            "outputs", "starting", "enabling", "disabled", "deploy_failed", "crashed", "closed"),
        offered(withInput("text: !expr $.steps.first.‸\n")));
    assertEquals(
        List.of("success", "error"),
        offered(withInput("text: !expr toUpper($.steps.first.outputs.‸\n")));
    assertEquals(
        List.of("name"),
        offered(withInput("text: !expr '\"a\" + $.steps.first.outputs.success.item.‸'\n")));
    assertEquals(List.of("host", "ping"), offered(LOOP.replace("[0].host", "[0].‸")));
    assertFalse(offered(withInput("text: !expr $.input.‸\n")).contains("max-wait"));
  }

  @Test
  void functionsKeysValuesAndTagsComplete() {
    assertTrue(offered(withInput("text: !expr toU‸\n")).containsAll(List.of("toUpper", "$.input")));
    assertTrue(offered(withInput("te‸: x\n")).containsAll(List.of("text", "number")));
    assertTrue(offered(withInput("speed: f‸\n")).contains("fast"));
    assertEquals(Tags.ALL, offered(withInput("text: !e‸\n")));
    assertTrue(offered(withProperties("a: {type: {type_id: s‸}}\n")).contains("one_of_string"));
    assertTrue(
        offered(withProperties("a: {type: {type_id: ref, namespace: $‸}}\n"))
            .contains("$.steps.first.starting.inputs.input"));
    assertEquals(List.of("demo", "multi"), offered("steps: {a: {plugin: {src: d‸}}}\n"));
    assertEquals(
        List.of("podman", "deployment"),
        offered("steps: {a: {plugin: OTHER, deploy: {deployer_name: podman, x‸: y}}}\n"));
  }

  @Test
  void hoverShowsTypesDocsAndConstantValues() {
    assertEquals("integer | Value: 7", hover(withInput("number: !expr 1 +‸ 2 * 3\n")));
    assertTrue(hover(withInput("te‸xt: a\n")).startsWith("text: string | Some words."));
    assertTrue(
        hover(withInput("text: !expr to‸Upper('a')\n"))
            .startsWith("toUpper(text: string): string"));
  }

  @Test
  void signatureHelpFollowsTheCommasOfAnOpenCall() {
    Probe probe =
        fixture(withInput("text: !expr floatToFormattedString(abs(1.0), 'f', ‸\n")).probe();
    assertEquals("precision: integer", probe.call().parameters().get(probe.call().active()));
    assertEquals(Type.integer(), probe.expected());
  }

  @Test
  void edgesHaveKindsStagesAndTypes() {
    assertEquals(
        List.of(
            "name. -> first.starting DATA string",
            "first.outputs -> loop.execute DATA string",
            "first.starting -> loop.execute ORDER StartedOutput",
            "flag. -> loop.enabling CONDITION bool",
            "loop.outputs -> other.cancelled STOP_IF steps.loop.outputs",
            "loop.outputs -> success. OPTIONAL list[object]",
            "other.outputs -> success. ONE_OF steps.other.outputs"),
        fixture(LOOP).analyze().model().edges().stream()
            .map(
                edge ->
                    "%s.%s -> %s.%s %s %s"
                        .formatted(
                            edge.from().name(),
                            edge.fromStage(),
                            edge.to().name(),
                            edge.toStage(),
                            edge.kind(),
                            Types.name(edge.type())))
            .toList());
  }

  @Test
  void referencesLeadIntoSubWorkflowsAndStoredSchemas() {
    Analysis analysis = fixture(LOOP).analyze();
    assertEquals(
        List.of("INPUT name", "FIELD host"),
        analysis.model().references().stream()
            .filter(reference -> reference.target().file().endsWith("sub.yaml"))
            .map(
                reference -> reference.target().kind() + " " + reference.span().of(analysis.text()))
            .toList());
    assertEquals(
        List.of("demo", "text", "sub.yaml", "success", "text"),
        analysis.model().links().stream().map(link -> link.span().of(analysis.text())).toList());
    assertEquals(Type.text(), analysis.model().inlays().get(0).type());
  }

  @Test
  void anEditRechecksTheStepAndWhatDependsOnItsType() {
    Fixture fixture = fixture(LOOP);
    Workspace workspace = Workspace.forEditing();
    Function<String, Integer> work =
        text ->
            workspace
                .analyze(
                    Overlay.of(fixture.file(), text, fixture.files()),
                    fixture.file(),
                    Request.DEFAULT)
                .checkedUnits();
    assertEquals(5, work.apply(fixture.text()));
    assertEquals(1, work.apply(fixture.text().replace("{text: !expr", "{word: !expr")));
    assertEquals(2, work.apply(fixture.text().replace("src: demo", "src: unstored")));
  }

  @Test
  void renameKeepsToNamesThatAnExpressionCanHold() {
    assertEquals(
        List.of("t", "tru", "truth", "trueish", "fals", "false_", "_1", "Host"),
        Stream.of(
                "t", "tru", "true", "truth", "trueish", "fals", "false", "false_", "_1", "1a",
                "a-b", "t-", "Host", "é")
            .filter(ArcaflowNaming.IDENTIFIERS::allows)
            .toList());
  }

  private static List<String> offered(String picture) {
    return Fixture.candidates("arcaflow", Pictures.whole(picture));
  }

  private static String hover(String picture) {
    Probe.Description first = fixture(picture).probe().descriptions().get(0);
    return first.heading() + " | " + first.doc();
  }
}
