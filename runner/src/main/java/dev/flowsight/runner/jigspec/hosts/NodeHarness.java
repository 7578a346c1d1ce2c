package dev.flowsight.runner.jigspec.hosts;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.processes.Child;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Hands one job to {@code code-step.cjs} in a Node.js process, and reads its outcome. */
final class NodeHarness {
  static final String NODE = "node";

  private static final String MAIN = "code-step.cjs";
  private static final List<String> SCRIPTS =
      List.of(MAIN, "mock-host.cjs", "mock-guest.cjs", "mock-globals.cjs");
  private static final int LARGEST_OUTPUT = 64 << 20;

  /** What the script is to do with a job. */
  enum Mode {
    /** Describe the installed Node.js, and compile each source without running it. */
    SURVEY,
    REAL,
    MOCK
  }

  private final Run run;
  private @Nullable Path folder;

  NodeHarness(Run run) {
    this.run = run;
  }

  /** The {@code node} on PATH, with the user's environment and rights. */
  ProcessBuilder unconfined() throws IOException {
    return run.command(List.of(NODE, folder().resolve(MAIN).toString()));
  }

  /**
   * A process with no environment that may read only the harness. Should code get hold of one of
   * the harness's objects after all, it can neither compile text with it nor alter its prototypes.
   */
  ProcessBuilder confined(String program, String permissionFlag) throws IOException {
    List<String> words = new ArrayList<>(List.of(program, permissionFlag));
    for (String script : SCRIPTS) {
      words.add("--allow-fs-read=" + folder().resolve(script));
    }
    words.addAll(
        List.of(
            "--disallow-code-generation-from-strings",
            "--frozen-intrinsics",
            "--experimental-vm-modules",
            "--no-warnings",
            folder().resolve(MAIN).toString()));
    ProcessBuilder node = run.command(words).directory(folder().toFile());
    node.environment().clear();
    return node;
  }

  /** What the process prints becomes the step's notes. */
  Map<String, @Nullable Object> perform(
      RunScope scope, ProcessBuilder node, Mode mode, Map<String, @Nullable Object> job)
      throws IOException, InterruptedException {
    String marker = UUID.randomUUID().toString();
    Map<String, @Nullable Object> sent = new LinkedHashMap<>(job);
    sent.put("marker", marker);
    sent.put("mode", mode.name().toLowerCase(Locale.ROOT));
    Child.Finished finished = scope.spawn(node).finish(Json.compact(sent), LARGEST_OUTPUT);
    scope.check();
    finished.stderr().strip().lines().limit(1000).forEach(scope::note);
    int at = finished.stdout().lastIndexOf(marker);
    if (at < 0) {
      String what =
          mode == Mode.SURVEY
              ? "Node.js ended without an answer"
              : "the code ended without returning";
      throw new RunFailure(what + " (exit code " + finished.exitCode() + ")");
    }
    return Json.readObject(finished.stdout().substring(at + marker.length()))
        .orElseThrow(() -> new RunFailure("the code returned more than 64 MiB"));
  }

  /** The error of an outcome, at its line of the code. */
  Optional<RunFailure> failure(@Nullable Object outcome, Scalar source) {
    if (outcome instanceof Map<?, ?> fields && fields.get("error") instanceof String error) {
      long line = fields.get("line") instanceof Long number ? number : 0;
      return Optional.of(new RunFailure(error).at(run.at(lineOf(source, line))));
    }
    return Optional.empty();
  }

  /** The place of a line of the code, counted from 1; else of all of it. */
  private static Span lineOf(Scalar source, long number) {
    List<String> lines = List.of(source.text().split("\n"));
    if (number < 1 || number > lines.size()) {
      return source.span();
    }
    int start = lines.stream().limit(number - 1).mapToInt(line -> line.length() + 1).sum();
    String line = lines.get((int) number - 1);
    int indent = line.length() - line.stripLeading().length();
    return source.spanOf(new Span(start + indent, start + line.length()));
  }

  /** Copies the scripts into the run's folder once. Node grants rights by a path without links. */
  private synchronized Path folder() throws IOException {
    if (folder == null) {
      Path real = run.folder().toRealPath();
      for (String name : SCRIPTS) {
        try (InputStream script = NodeHarness.class.getResourceAsStream(name)) {
          Files.write(real.resolve(name), Objects.requireNonNull(script).readAllBytes());
        }
      }
      folder = real;
    }
    return folder;
  }
}
