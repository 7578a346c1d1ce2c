package dev.flowsight.corpus.arcaflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.Runner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A folder in which workflows run on the real SDK's plugins, behind the stand-in for podman. */
record Rig(Path folder) {
  static final Path HOME = Flowsight.ROOT.resolve("test-corpus/arcaflow");
  static final String NO_INPUT =
      "version: v0.2.0\ninput: {root: In, objects: {In: {id: In, properties: {}}}}\n";

  /** The binary in the {@code arcaflow} wheel. */
  static Path engine() {
    Path library = Flowsight.tools().resolve("arcaflow-atp3/lib");
    try (Stream<Path> found =
        Files.find(library, 5, (path, about) -> path.endsWith("arcaflow/bin/arcaflow"))) {
      return found.findFirst().orElseThrow(() -> new IOException("it is not in " + library));
    } catch (IOException e) {
      throw new AssertionError("the Arcaflow engine is missing; run scripts/setup-arcaflow.sh", e);
    }
  }

  static String plugin(String image) {
    return "plugin: {deployment_type: image, src: \"" + image + "\"}";
  }

  Map<String, String> environment() {
    engine();
    return Map.of(
        "PATH", HOME.resolve("bin") + ":/usr/bin:/bin",
        "STAND_IN", folder.toString(),
        "FLOWSIGHT_TOOLS", Flowsight.tools().toString());
  }

  /**
   * Writes {@code workflow.yaml}. In it, WORKER stands for the plugin key of the main test plugin.
   */
  Path workflow(String stepsAndOutputs) {
    return Flowsight.write(
        folder,
        "workflow.yaml",
        NO_INPUT + stepsAndOutputs.replace("WORKER", plugin("test/worker:1")));
  }

  /** A workflow that returns the success of its one step, "job", which has these keys. */
  Path oneStep(String keys) {
    return workflow(
        "steps:\n  job:\n"
            + keys.indent(4)
            + "outputs:\n  success: !expr $.steps.job.outputs.success\n");
  }

  RunRequest request(Path workflow) {
    return RunRequest.of(workflow).directory(folder).environment(environment());
  }

  RunRequest request(Path workflow, String config) {
    return request(workflow).config(Flowsight.write(folder, "config.yaml", config));
  }

  /** The product in a process of its own, with the stand-ins first on its PATH. */
  ProcessBuilder command(String... arguments) {
    ProcessBuilder builder = Flowsight.process(folder, arguments);
    builder.environment().putAll(environment());
    builder.environment().put("PATH", HOME.resolve("bin") + ":" + System.getenv("PATH"));
    return builder;
  }

  /** The real engine, with nothing but the stand-ins to deploy on. */
  Flowsight.Result onEngine(Path workflow, String... more) {
    var words =
        new ArrayList<>(List.of(engine().toString(), "-context", workflow.getParent().toString()));
    words.addAll(List.of("-workflow", workflow.getFileName().toString()));
    words.addAll(List.of(more));
    var builder = new ProcessBuilder(words).directory(folder.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment());
    return Flowsight.run(builder, "");
  }

  /** The lines of a file in the folder; none if it is not there yet. */
  List<String> lines(String name) {
    try {
      return Files.exists(folder.resolve(name))
          ? Files.readAllLines(folder.resolve(name))
          : List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The calls of the stand-in, with the random part of each container's name taken out. */
  List<String> calls() {
    return lines("calls").stream()
        .map(line -> line.replaceAll("_[a-z0-9]{10}\\|", "_NAME|"))
        .toList();
  }

  /** Stores the main test plugin's schema, so that it is not started only to be asked for it. */
  Rig withSchema() {
    assertEquals(
        "",
        new Runner(request(oneStep("WORKER\nstep: add\ninput: {a: 1}"))).fetchSchemas().error());
    folder.resolve("calls").toFile().delete();
    return this;
  }

  static void await(java.util.function.BooleanSupplier condition) throws InterruptedException {
    for (long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
        !condition.getAsBoolean();
        Thread.sleep(20)) {
      assertTrue(System.nanoTime() < end, "the condition never came true");
    }
  }

  /** Whether the process of a line that a plugin logged is still there. */
  static boolean isAlive(String logLine) {
    long pid = Long.parseLong(logLine.substring(logLine.indexOf(' ') + 1));
    return ProcessHandle.of(pid).flatMap(process -> process.info().command()).isPresent();
  }
}
