package dev.flowsight.runner.jigspec;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.mocks.Mock;
import dev.flowsight.runner.processes.Child;
import dev.flowsight.runner.processes.Commands;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Scope;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.Values;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** {@code code}: a function body in a Node.js process of its own, in the step's workspace. */
final class CodeAction {
  private static final String NODE = "node";
  private static final String HARNESS = "code-step.cjs";
  private static final int LARGEST_OUTPUT = 64 << 20;

  private final Run run;
  private final Workspaces workspaces;
  private @Nullable Path harness;

  CodeAction(Run run, Workspaces workspaces) {
    this.run = run;
    this.workspaces = workspaces;
  }

  static boolean hasNode(Run run) {
    return Commands.find(NODE, run.request().environment(), run.request().directory()).isPresent();
  }

  Produced run(Scope scope, Node step, References references) throws Exception {
    Scalar source = step.scalar("run").orElseThrow();
    List<String> declared =
        step.items("outputs").stream().map(item -> References.asText(Values.of(item))).toList();
    var job = Json.object("source", source.text(), "input", references.map(step, "input"));
    job.put("secrets", references.secrets());
    scope.emit(Event.STEP_INPUT, Json.object("input", job.get("input")));
    if (scope.mocking()) {
      return mocked(scope, source, job, declared);
    }
    return produced(scope.once(job, same -> execute(scope, source, job)), declared, source);
  }

  /** Code that only computes runs as it is; code that cannot gets placeholders. */
  private Produced mocked(
      Scope scope, Scalar source, Map<String, @Nullable Object> job, List<String> declared)
      throws IOException, InterruptedException {
    Mock mock = scope.mock();
    Object chosen = scope.play(mock, Type.UNKNOWN);
    Map<String, @Nullable Object> invented = new LinkedHashMap<>();
    declared.forEach(name -> invented.put(name, "mock " + name));
    if (mock.has("output")) {
      if (!(chosen instanceof Map<?, ?> fields)) {
        throw new RunFailure("a code step's mock output is a mapping").at(mock.place());
      }
      invented.putAll(Json.members(fields));
      return produced(invented, declared, source);
    }
    String reason = "Node.js is not installed";
    if (hasNode(run)) {
      try {
        job.put("confined", true);
        return produced(execute(scope, source, job), declared, source);
      } catch (RunFailure e) {
        scope.check();
        reason = e.message();
      }
    }
    scope.warn("the code cannot run with mocks (" + reason + "), so its outputs are placeholders");
    return new Produced(invented, produced(invented, declared, source).files(), true);
  }

  private @Nullable Object execute(Scope scope, Scalar source, Map<String, @Nullable Object> job)
      throws IOException, InterruptedException {
    String marker = UUID.randomUUID().toString();
    Map<String, @Nullable Object> sent = new LinkedHashMap<>(job);
    sent.put("marker", marker);
    ProcessBuilder node =
        run.command(List.of(NODE, harness().toString()))
            .directory(workspaces.of(scope.stepId()).toFile());
    Child.Finished finished = scope.spawn(node).finish(Json.compact(sent), LARGEST_OUTPUT);
    scope.check();
    int at = finished.stdout().lastIndexOf(marker);
    String printed = finished.stderr().strip();
    printed.lines().limit(1000).forEach(scope::note);
    Optional<Map<String, @Nullable Object>> outcome =
        at < 0
            ? Optional.empty()
            : Json.readObject(finished.stdout().substring(at + marker.length()));
    if (outcome.isEmpty()) {
      throw new RunFailure(
              at >= 0
                  ? "the code returned more than 64 MiB"
                  : "the code ended without returning (exit code " + finished.exitCode() + ")")
          .at(run.at(source.span()));
    }
    if (outcome.get().get("error") instanceof String error) {
      long line = outcome.get().get("line") instanceof Long number ? number : 0;
      throw new RunFailure(error).at(run.at(lineOf(source, line)));
    }
    return outcome.get().get("value");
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

  private Produced produced(@Nullable Object returned, List<String> declared, Scalar source) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    if (returned instanceof Map<?, ?> map) {
      fields.putAll(Json.members(map));
    }
    List<String> lacking = declared.stream().filter(name -> !fields.containsKey(name)).toList();
    if (!lacking.isEmpty()) {
      String what = returned instanceof Map ? "" : "an object with ";
      throw new RunFailure("the code did not return " + what + Spelling.list(lacking, "and"))
          .at(run.at(source.span()));
    }
    if (!declared.isEmpty()) {
      fields.keySet().retainAll(declared);
    }
    Map<String, String> files = new LinkedHashMap<>();
    fields.forEach((name, value) -> files.put(name + ".json", Json.compact(value)));
    return new Produced(fields, files, false);
  }

  /** The script that runs a body, copied into the run's folder once. */
  private synchronized Path harness() throws IOException {
    if (harness == null) {
      try (InputStream script = CodeAction.class.getResourceAsStream(HARNESS)) {
        byte[] bytes = Objects.requireNonNull(script).readAllBytes();
        harness = Files.write(run.folder().resolve(HARNESS), bytes);
      }
    }
    return harness;
  }
}
