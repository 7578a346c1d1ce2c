package dev.flowsight.corpus.arcaflow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** {@code check} refuses exactly the configs that the real engine does. */
class EngineConfigsTest {
  @TempDir Path folder;

  /** Each line of the file is a config, with {@code \n} for a line end. */
  @TestFactory
  @Tag("real")
  Stream<DynamicTest> bothGiveTheSameVerdict() throws IOException {
    // The engine reads the config and makes its deployers first. This then stops it before any is
    // used.
    Path stop = Flowsight.write(folder, "stop.yaml", "version: v0.2.0\n");
    Path workflow = new Rig(folder).oneStep("WORKER\ninput: {}");
    return Files.readAllLines(Rig.HOME.resolve("configs.txt")).stream()
        .map(
            line ->
                DynamicTest.dynamicTest(
                    line,
                    () -> {
                      Path config =
                          Flowsight.write(folder, "config.yaml", line.replace("\\n", "\n") + "\n");
                      String theirs =
                          new Rig(folder)
                              .onEngine(stop, "-get-namespaces", "-config", config.toString())
                              .err();
                      Companion role =
                          new Companion(Companion.Kind.CONFIG, "arcaflow", workflow, false);
                      List<Finding> ours =
                          Workspace.forBatch()
                              .analyze(Disk.FILES, config, Request.DEFAULT.as(role))
                              .errors();
                      assertEquals(
                          theirs.contains("Invalid workflow"),
                          ours.isEmpty(),
                          theirs.lines().findFirst().orElse("") + ours);
                    }));
  }
}
