package dev.flowsight.typecheck.arcaflow;

import static dev.flowsight.typecheck.arcaflow.Pictures.check;
import static dev.flowsight.typecheck.arcaflow.Pictures.fixes;
import static dev.flowsight.typecheck.arcaflow.Pictures.fixture;
import static dev.flowsight.typecheck.arcaflow.Pictures.withOutput;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import java.util.List;
import org.junit.jupiter.api.Test;

class OlderAndDocumentedFormsTest {
  private static final String FLAG = "# flowsight: as-documented\n";

  @Test
  void theEngineReadsOnlyPartOfYaml() {
    check(
        """
        version: v0.3.0
        #        ^^^^^^ error unsupported-version
        name: sweep
        #^^^ error unknown-key
        steps:
          a: &step {plugin: OTHER, input: {}}
          b:
            <<: *step
        #       ^^^^^ error yaml-alias
        outputs: {success: !expr $.steps.a.outputs}
        output: !expr $.steps.a.outputs
        #^^^^^ error conflicting-keys
        """);
  }

  @Test
  void aLegacyWorkflowIsPortedWhole() {
    Fixture.checkFix(
        null,
        """
        # From 2023.
        input:
          type_id: scope
          root: I
          objects: {I: {id: I, properties: {}}}
        steps:
          load:
            plugin: lab/load:0.1 # pinned
            input: {}
            deploy:
              type: docker
          idle: {plugin: lab/idle, input: {}}
        output:
          result: !expr $.steps.load.outputs.success
        """,
        """
        # From 2023.
        version: v0.2.0
        input:
          root: I
          objects: {I: {id: I, properties: {}}}
        steps:
          load:
            plugin:
              deployment_type: image
              src: lab/load:0.1 # pinned
            input: {}
            deploy:
              deployer_name: docker
          idle: {plugin: {deployment_type: image, src: 'lab/idle'}, input: {}}
        output:
          result: !expr $.steps.load.outputs.success
        """);
    fixes("version: v0.1.0\n", "version: v0.2.0\n");
  }

  @Test
  void documentedFormsNameTheRealOnes() {
    check(
        """
        steps:
          a: {plugin: OTHER, input: {key: !expr file!("key")}}
        #                                       ^^^^^^^^^^^^ error docs-spelling
          b:
            plugin: OTHER
            start_if: !expr $.steps.a.state.running
        #   ^^^^^^^^ error docs-spelling
        #                             ^^^^^^^^^^^^^ error docs-spelling: the engine never got state.running; it has starting.started
            input: !oneof
              discriminator: kind
              options: {x: {y: !expr $.input.nmae}}
        #     ^^^^^^^ error docs-spelling
        #                                    ^^^^ error unknown-field
        """);
  }

  @Test
  void withTheFlagTheyAreTypedAndDrawn() {
    Fixture fixture =
        fixture(
            FLAG
                + """
        steps:
          a: {plugin: OTHER, input: {n: !expr -1 < 0, key: !expr file!($.input.name)}, enabled: true}
          b:
            plugin: OTHER
            input: {}
            start_if: [!expr $.steps.a.state.running, !expr $.input.count]
        """);
    Analysis analysis = fixture.analyze();
    assertEquals(
        List.of("wrong-arguments", "type-mismatch"),
        analysis.errors().stream().map(Finding::code).toList());
    assertEquals(
        4,
        analysis.findings().stream()
            .filter(finding -> finding.code().equals("as-documented"))
            .count());
    assertTrue(
        analysis.model().edges().stream()
            .anyMatch(
                edge -> edge.kind() == Edge.Kind.ORDER && edge.fromStage().equals("starting")));
    assertEquals(
        List.of("crashed", "deployed", "finished", "running"),
        Fixture.candidates(
            "arcaflow", Pictures.whole(FLAG + withOutput("a: !expr $.steps.first.state.‸\n"))));
  }

  @Test
  void fixPortsThemWithOrWithoutTheFlag() {
    String before =
        """
        steps:
          a:
            plugin: OTHER
            input: {key: !expr file!("~/key"), n: !expr -1 + 2}
            enabled: true
          b:
            plugin: OTHER
            start_if: !expr $.steps.a.state.finished
            input: !oneof {discriminator: kind, options: {x: {}}}
          c:
            plugin: OTHER
            input: {}
            enabled: !expr $.input.count > 0
            start_if:
              - !expr $.steps.a.state.running
              - !expr $.steps.b.state.finished
              - !expr $.input.flag
        """;
    String after =
        """
        steps:
          a:
            plugin: OTHER
            input: {key: !expr 'readFile(getEnvVar("HOME", "") + "/key")', n: !expr (-1) + 2}
            enabled: !expr true
          b:
            plugin: OTHER
            wait_for: !expr $.steps.a.outputs
            input: !oneof {discriminator: kind, one_of: {x: {}}}
          c:
            plugin: OTHER
            input: {}
            enabled: !expr '($.input.flag) && ($.input.count > 0)'
            wait_for: {event_1: !expr '$.steps.a.starting.started', event_2: !expr '$.steps.b.outputs'}
        """;
    Pictures.offeredFixes(before, after);
    fixes(FLAG + before, FLAG + after);
  }
}
