package dev.flowsight.corpus.arcaflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.flowsight.corpus.Flowsight;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The product as a process: signals, kills, a disk that fills, and the stored runs afterwards. */
@Timeout(400)
class RunCommandTest {
  @TempDir Path folder;
  private Rig rig;

  @BeforeEach
  void storeTheSchema() {
    rig = new Rig(folder).withSchema();
  }

  private void chain(String second, int millis) {
    rig.workflow(
        """
        steps:
          first:
            WORKER
            step: nap
            input: {ms: 0, log: log, label: first}
          second:
            WORKER
            step: %s
            input: {ms: %d, log: log, label: second}
            wait_for: !expr $.steps.first.outputs.success
            closure_wait_timeout: 600000
        outputs:
          success: !expr $.steps.second.outputs.success
        """
            .formatted(second, millis));
  }

  private Process startUntilSecond() throws Exception {
    Process process =
        rig.command("run", "workflow.yaml", "--json", "--events", "events")
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile())
            .start();
    Rig.await(() -> rig.lines("log").size() == 2 || !process.isAlive());
    assertTrue(process.isAlive(), rig.lines("err").toString());
    return process;
  }

  private JsonObject printed() {
    return JsonParser.parseString(String.join("\n", rig.lines("out"))).getAsJsonObject();
  }

  private List<String> started() {
    return rig.lines("log").stream().map(line -> line.split(" ")[0]).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"wait", "nap"})
  void aSignalStopsAPluginWithOrWithoutACancelHandler(String step) throws Exception {
    chain(step, 600_000);
    Process process = startUntilSecond();
    process.toHandle().destroy();
    assertEquals(130, process.waitFor());
    assertEquals(
        step.equals("wait") ? "{\"early\":true}" : "null", printed().get("output").toString());
    assertEquals("failed", printed().get("status").getAsString());
    assertTrue(rig.lines("log").stream().noneMatch(Rig::isAlive));
    assertTrue(
        rig.lines("events")
            .get(rig.lines("events").size() - 1)
            .startsWith("{\"type\":\"workflow_end\""));
  }

  @Test
  void aSecondSignalStopsAStubbornPluginByForce() throws Exception {
    chain("stubborn", 600_000);
    Process process = startUntilSecond();
    process.toHandle().destroy();
    Rig.await(() -> rig.lines("err").toString().contains("interrupt again"));
    process.toHandle().destroy();
    assertEquals(130, process.waitFor());
    assertEquals(
        "cancelled",
        printed().getAsJsonObject("steps").getAsJsonObject("second").get("status").getAsString());
    assertTrue(rig.lines("log").stream().noneMatch(Rig::isAlive));
  }

  @Test
  void aKilledRunResumesWithoutItsOrphansOrItsFinishedSteps() throws Exception {
    chain("nap", 600_000);
    Process process = startUntilSecond();
    assertTrue(Flowsight.call(folder, "runs", "list").out().contains(" running "));
    List<ProcessHandle> orphans = process.descendants().toList();
    process.destroyForcibly().waitFor();
    assertTrue(Flowsight.call(folder, "runs", "list").out().contains(" interrupted "));

    chain("nap", 1);
    Flowsight.Result resumed = Flowsight.run(rig.command("run", "--resume", "last"), "");
    boolean survived = rig.lines("log").stream().anyMatch(Rig::isAlive);
    orphans.forEach(ProcessHandle::destroyForcibly);
    assertFalse(survived);
    List<String> calls = rig.calls();
    assertEquals(
        calls.stream().filter(call -> call.contains("|run|")).count(),
        calls.stream().filter(call -> call.contains("|rm|--force|")).count(),
        "each container is removed, also the killed try's");
    assertEquals(
        "output_data:\n    early: false\noutput_id: success\n", resumed.out(), resumed.err());
    assertTrue(resumed.err().contains("the workflow was edited"), resumed.err());
    assertEquals(List.of("first", "second", "second"), started());
    String shown = Flowsight.call(folder, "runs", "show").out();
    assertTrue(
        shown.matches("(?s).*status +completed.*first +completed +reused.*output success.*"),
        shown);
  }

  /** A limit on file size makes writes fail as a full disk does. */
  @Test
  void aJournalThatCannotGrowStopsTheRunAndLosesNoFinishedStep() throws IOException {
    var steps = new StringBuilder("steps:\n");
    for (int i = 0; i < 300; i++) {
      steps.append("  s" + i + ":\n    WORKER\n    step: add\n");
      steps.append(
          "    input:\n      a: "
              + (i == 0 ? "1" : "!expr $.steps.s" + (i - 1) + ".outputs.success.total")
              + "\n");
    }
    rig.workflow(steps + "outputs:\n  success: !expr $.steps.s299.outputs.success\n");
    ProcessBuilder limited = rig.command("run", "workflow.yaml", "--mock", "--json", "--quiet");
    limited.command().addAll(0, List.of("sh", "-c", "ulimit -f 128; exec \"$@\"", "sh"));
    Flowsight.Result stopped = Flowsight.run(limited, "");
    assertEquals(1, stopped.exit(), stopped.err());
    assertTrue(stopped.err().contains("cannot write"), stopped.err());
    int finished = stopped.out().split("\"completed\"").length - 1;
    assertTrue(finished > 0 && finished < 300, stopped.out());

    Flowsight.Result resumed =
        Flowsight.call(folder, "run", "--resume", "last", "--mock", "--json");
    assertEquals(0, resumed.exit(), resumed.err());
    JsonObject after = resumed.json().getAsJsonObject("steps");
    for (int i = 0; i < finished; i++) {
      assertTrue(after.getAsJsonObject("s" + i).has("reused"), "s" + i);
    }
  }
}
