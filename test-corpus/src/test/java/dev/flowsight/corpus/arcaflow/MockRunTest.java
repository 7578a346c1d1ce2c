package dev.flowsight.corpus.arcaflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs that need no plugin: every branch through a mock file, and what the command prints. */
class MockRunTest {
  @TempDir Path folder;

  @BeforeEach
  void write() {
    Flowsight.write(
        folder,
        "w.yaml",
        """
        version: v0.2.0
        input:
          root: In
          objects:
            In:
              id: In
              properties:
                port: {type: {type_id: integer, max: 9999}, required: false, default: "80"}
        steps:
          probe:
            plugin: {deployment_type: image, src: "lab/probe:1"}
            input: {port: !expr $.input.port}
        outputs:
          success:
            port: !expr $.input.port
            slower: !expr $.steps.probe.outputs.success.times[1].ms + 1
          error: !expr $.steps.probe.outputs.error
          undeployed: !expr $.steps.probe.disabled.output
        """);
  }

  private Flowsight.Result mocked(String entry, String... more) {
    Flowsight.write(folder, "mocks.yaml", "probe: " + entry);
    var arguments = new ArrayList<>(List.of("run", "w.yaml", "--mock-file", "mocks.yaml"));
    arguments.addAll(List.of(more));
    return Flowsight.call(folder, arguments.toArray(String[]::new));
  }

  @Test
  void aPluginWithoutASchemaReturnsTheFieldsThatAreRead() {
    Flowsight.Result result =
        Flowsight.call(folder, "run", "w.yaml", "--mock", "--input", "port=8080");
    assertEquals(
        "output_data:\n    port: 8080\n    slower: 2\noutput_id: success\n",
        result.out(),
        result.err());
    assertTrue(result.err().contains("started   probe\ncompleted probe ("), result.err());
  }

  @Test
  void whatASchemaLeavesOpenHasTheFieldsThatAreReadAndAMockMustFitTheRest() {
    Flowsight.write(
        folder,
        "schema.yaml",
        """
        steps:
          probe:
            id: probe
            input: {root: In, objects: {In: {id: In, properties: {port: {type: {type_id: integer}}}}}}
            outputs:
              success:
                schema:
                  root: Out
                  objects:
                    Out:
                      id: Out
                      properties:
                        env: {type: {type_id: any}}
                        tries: {type: {type_id: list, items: {type_id: integer, min: 3}}}
        """);
    assertEquals(0, Flowsight.call(folder, "schema", "add", "lab/probe:1", "schema.yaml").exit());
    Flowsight.write(
        folder,
        "w.yaml",
        Rig.NO_INPUT
            + """
        steps:
          probe:
            plugin: {deployment_type: image, src: "lab/probe:1"}
            input: {port: 1}
        outputs:
          success:
            host: !expr $.steps.probe.outputs.success.env.HOST
            second: !expr $.steps.probe.outputs.success.tries[1]
        """);
    assertEquals(
        "output_data:\n    host: mock HOST\n    second: 3\noutput_id: success\n",
        mocked("{}").out());
    Flowsight.Result unfit = mocked("{output: {tries: [1]}}");
    assertEquals(2, unfit.exit());
    assertTrue(
        unfit.err().matches("(?s).*does not fit the plugin's output: tries.0.*mocks.yaml:1:8.*"),
        unfit.err());
  }

  @Test
  void eventsOnStdoutStandAlone() {
    assertEquals(
        List.of(
            "check_warning",
            "workflow_start",
            "message",
            "step_start",
            "step_input",
            "step_end",
            "workflow_end"),
        mocked("{}", "--events", "-").out().lines().map(line -> line.split("\"")[3]).toList());
  }

  @Test
  void theEventsNeverOverwriteAFileOfTheRun() {
    assertEquals(
        "flowsight: --events would overwrite w.yaml\n", mocked("{}", "--events", "w.yaml").err());
  }

  @Test
  void anErrorOutputFailsTheRunAndIsStillPrinted() {
    Flowsight.Result result = mocked("{outputId: error, output: {reason: down}}", "--json");
    assertEquals(1, result.exit());
    assertEquals(
        "\"failed\" \"error\" {\"reason\":\"down\"}",
        result.json().get("status")
            + " "
            + result.json().get("outputId")
            + " "
            + result.json().get("output"));
  }

  @Test
  void aCrashOrAFailedDeploymentPointsAtItsStep() {
    assertTrue(mocked("{error: boom}").err().contains("step \"probe\": boom\n  --> w.yaml:10:3"));
    assertTrue(
        mocked("{deployError: no image}").err().contains("cannot deploy lab/probe:1: no image"));
  }

  @Test
  void aSlowStepMeetsTheTimeout() {
    assertEquals(124, mocked("{delay: 1h}", "--timeout", "1s").exit());
  }

  @Test
  void badInputIsRefusedByFieldAndPlace() {
    Flowsight.write(folder, "in.yaml", "# a port\nport: 70000\n");
    Flowsight.Result result = mocked("{}", "--input-file", "in.yaml", "--json");
    assertEquals(2, result.exit());
    assertTrue(result.err().matches("(?s).*invalid input \"port\".*in.yaml:2:7.*"), result.err());
    assertEquals("failed", result.json().get("status").getAsString());
    assertFalse(Files.exists(folder.resolve(".flowsight")));
  }

  @Test
  void aWorkflowWithErrorsIsNotRun() throws IOException {
    Flowsight.write(
        folder,
        "w.yaml",
        Files.readString(folder.resolve("w.yaml"))
            .replace("steps.probe.disabled", "steps.prboe.disabled"));
    Flowsight.Result result = mocked("{}");
    assertEquals(2, result.exit());
    assertTrue(result.err().contains("error[unknown-step]"), result.err());
  }

  @Test
  void theDocumentedFormsRunOnRequest() {
    Flowsight.write(folder, "note.txt", "from the file");
    Flowsight.write(
        folder,
        "w.yaml",
        Rig.NO_INPUT
            + """
        steps:
          a:
            plugin: {deployment_type: image, src: "lab/probe:1"}
            input: {}
            enabled: true
          b:
            plugin: {deployment_type: image, src: "lab/probe:1"}
            input: {}
            start_if: [!expr $.steps.a.state.finished, !expr 1 < 2, !expr 2 < 3]
        outputs:
          success:
            b: !expr $.steps.b.outputs.success
            note: !expr file!("note.txt")
        """);
    Flowsight.Result unasked = Flowsight.call(folder, "run", "w.yaml", "--mock", "--as-documented");
    assertTrue(unasked.err().contains("this workflow reads \"note.txt\""), unasked.err());
    Flowsight.Result allowed =
        Flowsight.call(folder, "run", "w.yaml", "--mock", "--as-documented", "--allow-files");
    assertEquals(
        "output_data:\n    b: {}\n    note: from the file\noutput_id: success\n",
        allowed.out(),
        allowed.err());
  }
}
