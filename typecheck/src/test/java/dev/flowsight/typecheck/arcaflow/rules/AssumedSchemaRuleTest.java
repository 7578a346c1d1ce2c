package dev.flowsight.typecheck.arcaflow.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.arcaflow.Pictures;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Unchecked;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.util.List;
import org.junit.jupiter.api.Test;

class AssumedSchemaRuleTest {
  private static final String SCHEMA =
      """
      steps:
        work:
          input:
            root: In
            objects:
              In: {id: In, properties: {port: {display: {description: Where to knock.}, type: {type_id: integer}}}}
          outputs:
            success:
              schema: {root: Out, objects: {Out: {id: Out, properties: {text: {type: {type_id: string}}}}}}
      """;

  private static String withStored(String picture) {
    return picture + Pictures.stored("kit:1", SCHEMA) + Pictures.stored("saw:5", SCHEMA);
  }

  @Test
  void whatDoesNotFitIsAWarningThatNamesTheVersion() {
    Pictures.check(
        withStored(
            """
            steps:
              first:
                plugin: {deployment_type: image, src: "kit:2"}
            #                                         ^^^^^^^ warning missing-schema: no schema is stored for this version of the plugin, so that of "kit:1" is assumed
                input: {prot: 80}
            #           ^^^^ warning assumed-schema: unknown key "prot" in In; did you mean "port"? (assuming the schema of "kit:1")
              second:
                plugin: {deployment_type: image, src: saw}
            #                                         ^^^ warning missing-schema
                input: {port: many}
            #                 ^^^^ warning assumed-schema: expected an integer, found the text "many" (assuming the schema of "saw:5")
                wait_for: !expr $.steps.frist.outputs
            #                           ^^^^^ error unknown-step
            """));
  }

  @Test
  void aGuessIsNeverFixedUnaskedAndLeavesThePluginUnchecked() {
    Analysis analysis =
        Pictures.fixture(
                withStored(
                    """
                    steps: {first: {plugin: {deployment_type: image, src: "kit:2"}, input: {prot: 80}}}
                    #- .flowsight.yaml
                    severity: {unknown-key: error}
                    """))
            .analyze();
    assertEquals(List.of(), analysis.errors());
    assertEquals(
        List.of(false),
        analysis.findings().stream()
            .flatMap(one -> one.fixes().stream())
            .map(Fix::certain)
            .toList());
    assertEquals(List.of("kit:2"), analysis.unchecked().stream().map(Unchecked::name).toList());
  }

  @Test
  void completionAndHoverUseTheOtherVersion() {
    String step =
        "steps: {first: {plugin: {deployment_type: image, src: \"kit:2\"}, input: {port: 1}}}\n";
    assertEquals(List.of("port"), offered(step.replace("port: 1", "po‸")));
    assertEquals(
        List.of("text"),
        offered(step + "outputs:\n  success: !expr $.steps.first.outputs.success.t‸\n"));
    assertTrue(hover(step.replace("port", "po‸rt")).contains("Where to knock."));
    assertTrue(hover(step.replace("kit", "k‸it")).contains("that of kit:1 is assumed"));
  }

  @Test
  void anEditChecksOnlyItsOwnStepInBothPasses() {
    String step = "  %s: {plugin: {deployment_type: image, src: \"kit:2\"}, input: {port: %s}}\n";
    Fixture fixture =
        Pictures.fixture(
            withStored(
                "steps:\n"
                    + step.formatted("first", 1)
                    + step.formatted("second", 22)
                    + step.formatted("third", 3)));
    Workspace editing = Workspace.forEditing();
    editing.analyze(fixture.files(), fixture.file(), Request.DEFAULT);
    String edited = fixture.text().replace("22", "many");
    Analysis kept =
        editing.analyze(
            Overlay.of(fixture.file(), edited, fixture.files()), fixture.file(), Request.DEFAULT);
    assertEquals(fixture.analyze(edited).findings(), kept.findings());
    assertEquals(2, kept.checkedUnits());
  }

  @Test
  void aProbeLeavesNoGuessInTheNextAnalysis() {
    Fixture fixture =
        Pictures.fixture(
            withStored(
                "steps: {first: {plugin: {deployment_type: image, src: \"kit:2\"}, input: {prot: 1}}}\n"));
    Workspace editing = Workspace.forEditing();
    editing.analyze(fixture.files(), fixture.file(), Request.DEFAULT);
    editing.probe(fixture.files(), fixture.file(), Request.DEFAULT, fixture.text().indexOf("prot"));
    String edited = fixture.text().replace("prot", "pot");
    assertEquals(
        fixture.analyze(edited).findings(),
        editing
            .analyze(
                Overlay.of(fixture.file(), edited, fixture.files()),
                fixture.file(),
                Request.DEFAULT)
            .findings());
  }

  @Test
  void aWorkflowThatLoopsOverOneWithAGuessGetsNoErrorFromIt() {
    Pictures.check(
        withStored(
            """
            steps:
              first: {kind: foreach, workflow: inner.yaml, items: [{}]}
            outputs:
              success: {new: !expr '$.steps.first.outputs.success.data[0].result.added'}
            #- inner.yaml
            version: v0.2.0
            input: {root: In, objects: {In: {id: In, properties: {}}}}
            steps: {job: {plugin: {deployment_type: image, src: "kit:2"}, input: {added: 1}}}
            outputs: {success: {result: !expr $.steps.job.outputs.success}}
            """));
  }

  @Test
  void aSchemaThatIsStoredUnderADigestServesTheImagesTags() {
    String image = "example.com/lab/a-plugin-with-quite-a-long-name";
    Analysis analysis =
        Pictures.fixture(
                "steps: {first: {plugin: {deployment_type: image, src: \"%s:2\"}, input: {}}}\n"
                        .formatted(image)
                    + Pictures.stored(image + "@sha256:" + "ab".repeat(32), SCHEMA)
                    + Pictures.stored(image + "-too:2", SCHEMA))
            .analyze();
    assertTrue(
        analysis.unchecked().get(0).why().contains("long-name@sha256:"),
        analysis.unchecked().toString());
  }

  private static List<String> offered(String picture) {
    return Pictures.fixture(withStored(picture)).probe().offers().stream()
        .flatMap(offer -> offer.candidates().stream())
        .map(Candidate::label)
        .toList();
  }

  private static String hover(String picture) {
    return Pictures.fixture(withStored(picture)).probe().descriptions().get(0).doc();
  }
}
