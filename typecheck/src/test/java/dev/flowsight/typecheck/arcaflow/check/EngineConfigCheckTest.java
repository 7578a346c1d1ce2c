package dev.flowsight.typecheck.arcaflow.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Probe;
import java.util.List;
import org.junit.jupiter.api.Test;

class EngineConfigCheckTest {
  private static final String WORKFLOW =
      """
      #- workflow.yaml
      version: v0.2.0
      input: {root: In, objects: {In: {id: In, properties: {}}}}
      steps: {a: {plugin: {deployment_type: image, src: demo}, input: {}}}
      outputs: {success: !expr $.steps.a.outputs.success}
      """;

  private static String beside(String config) {
    return "#- config.yaml\n" + config + WORKFLOW;
  }

  @Test
  void findsWhatTheEngineRefuses() {
    Fixture.checkFindings(
        null,
        beside(
            """
        deployers:
          image:
            deployer_name: podman
            podman: {containerNamePrefix: true, rngSeed: 0x10}
        #                                 ^^^^ error type-mismatch: expected a string, found a bool
            deployment:
        #   ^^^^^^^^^^ error type-mismatch: expected a mapping, found nothing
          python:
            deployer_nam: python
        #   ^^^^^^^^^^^^ error unknown-key: unknown key "deployer_nam"; did you mean "deployer_name"?
        log: {level: warn}
        #            ^^^^ error invalid-value
        logged_outputs: {error: debug}
        """));
  }

  @Test
  void aPodNeedsNoPluginContainerHere() {
    Fixture.checkFindings(
        null,
        beside(
            "deployers: {image: {deployer_name: kubernetes, pod: {spec: {nodeSelector: {a: b}}}}}\n"));
  }

  @Test
  void onlyFlowsightReadsAProcessDeployerAndTakesAnyScalarForText() {
    Fixture.checkFindings(
        null,
        beside(
            """
        deployers:
          image: {deployer_name: process, command: [sleep, 1.0], env: {DEBUG: true}}
        #                        ^^^^^^^ hint flowsight-only
        """));
  }

  @Test
  void fixesBringAnOldConfigUpToDate() {
    Fixture.checkFix(
        null,
        beside(
            """
        deployer:
          connection: {}  # in the cluster
          type: kubernetes
        log: {level: debug}
        """),
        """
        deployers:
          image:
            connection: {}  # in the cluster
            deployer_name: kubernetes
        log: {level: debug}
        """);
    Fixture.checkFix(
        null,
        beside("{deployer: {type: python}}\n"),
        "{deployers: {python: {deployer_name: python}}}\n");
  }

  @Test
  void otherConfigsStaySilent() {
    assertNull(new Fixture(null, beside("port: 80\nlog: {file: a}\n")).analyze().companion());
    assertNull(
        new Fixture(null, beside("deployers: {image: {deployer_name: $DEPLOYER}}\n"))
            .analyze()
            .companion());
    assertNull(new Fixture(null, "#- config.yaml\ndeployers: {image: {}}\n").analyze().companion());
  }

  @Test
  void completesAndExplainsKeys() {
    assertEquals(
        List.of("deployers", "log", "logged_outputs", "plugins"),
        Fixture.candidates(null, beside("dep‸\n")));
    assertEquals(
        List.of("docker", "podman", "kubernetes", "process"),
        Fixture.candidates(null, beside("deployers: {image: {deployer_name: p‸}}\n")));
    Probe.Description hover =
        new Fixture(null, beside("logged_out‸puts: {}\n")).probe().descriptions().get(0);
    assertTrue(hover.doc().startsWith("Logs the data of every step's output"), hover.doc());
  }

  @Test
  void aChosenConfigMustServeEachStep() {
    String settings =
        "#- .flowsight.yaml\ncompanions: {workflow.yaml: {config: c.yaml}}\n#- c.yaml\n";
    assertEquals(
        List.of(
            "3:39-44 error missing-deployer: c.yaml has no deployer for the deployment type \"image\""),
        Fixture.describe(
            new Fixture(
                    null, WORKFLOW + settings + "deployers: {python: {deployer_name: python}}\n")
                .analyze(),
            false));
    assertEquals(
        List.of(), new Fixture(null, WORKFLOW + settings + "log: {}\n").analyze().errors());
    Analysis broken = new Fixture(null, WORKFLOW + settings + "deployers: {imag: {}}\n").analyze();
    assertEquals(List.of(), broken.errors());
    assertTrue(
        broken.unchecked().stream().anyMatch(part -> part.what().equals("the config \"c.yaml\"")));
  }
}
