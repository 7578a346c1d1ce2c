package dev.flowsight.corpus.arcaflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A workflow written from the published docs runs on request, and its port runs on the engine. */
class AsDocumentedTest {
  private static final String WORKFLOW =
      """
      steps:
        first:
          WORKER
          step: add
          input: {a: !expr -1 + 2}
          enabled: true
        second:
          WORKER
          step: echo
          input: {value: !expr file!("note.txt")}
          start_if:
            - !expr $.steps.first.state.running
            - !expr $.steps.first.state.finished
        never:
          WORKER
          step: add
          input: {a: 1}
          start_if: !expr '!true && false'
      outputs:
        success:
          sum: !expr $.steps.first.outputs.success.total
          note: !expr $.steps.second.outputs.success.value
          third: !oneof
            discriminator: state
            options:
              ran: !expr $.steps.never.state.finished
              skipped: !expr $.steps.never.disabled.output
      """;
  private static final String RESULT =
      """
      output_data:
          note: from the file
          sum: 1
          third:
              message: Step never/add disabled
              state: skipped
      output_id: success
      """;

  @TempDir Path folder;

  @Test
  void runsOnRequestAndGivesTheSameResultOncePorted() {
    Rig rig = new Rig(folder).withSchema();
    Path workflow = rig.workflow(WORKFLOW);
    Flowsight.write(folder, "note.txt", "from the file");
    assertEquals(1, Flowsight.call(folder, "check", "workflow.yaml").exit());
    assertEquals(2, Flowsight.call(folder, "run", "workflow.yaml", "--mock").exit());
    assertEquals(
        0,
        Flowsight.call(folder, "check", "--as-documented", "--fail-on", "warning", "workflow.yaml")
            .exit());
    String graph = Flowsight.call(folder, "graph", "--as-documented", "workflow.yaml").out();
    assertTrue(graph.contains("needs first (order only)"), graph);
    Flowsight.Result documented =
        Flowsight.run(rig.command("run", "workflow.yaml", "--as-documented", "--allow-files"), "");
    assertEquals(RESULT, documented.out(), documented.err());

    Flowsight.call(folder, "check", "--as-documented", "--fix", "workflow.yaml");
    assertEquals(
        0, Flowsight.call(folder, "check", "--fail-on", "warning", "workflow.yaml").exit());
    Flowsight.Result ported = Flowsight.run(rig.command("run", "workflow.yaml"), "");
    assertEquals(RESULT, ported.out(), ported.err());
    Flowsight.Result upstream = rig.onEngine(workflow);
    assertEquals(RESULT, upstream.out(), upstream.err());
  }

  @Test
  void theEngineCannotComputeWithAPluginsIntegerAsTheCheckerWarns() {
    Rig rig = new Rig(folder).withSchema();
    Path workflow =
        rig.workflow(
            """
            steps: {sum: {WORKER, step: add, input: {a: 1}}}
            outputs: {success: {next: !expr $.steps.sum.outputs.success.total + 1}}
            """);
    assertTrue(
        Flowsight.call(folder, "check", "workflow.yaml")
            .out()
            .startsWith("warning[engine-defect]"));
    assertTrue(rig.onEngine(workflow).err().contains("'uint64' and right type 'int64'"));
  }
}
