package dev.flowsight.runner.jigspec.hosts;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.jigspec.output.StepWorkspaces;
import dev.flowsight.runner.jigspec.values.StepProducts;
import dev.flowsight.runner.jigspec.values.TemplateValues;
import dev.flowsight.runner.processes.Executables;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code code}: a function body in a Node.js process of its own, in the step's workspace. */
final class CodeAction {
  private final Run run;
  private final StepWorkspaces workspaces;
  private final NodeHarness harness;
  private final MockedCode mocked;

  /** A step's code, what it is given, and the names that it must return. */
  record CodeCall(Scalar source, Map<String, @Nullable Object> input, List<String> outputs) {
    Optional<RunFailure> misfit(@Nullable Object returned) {
      Map<?, ?> fields = returned instanceof Map<?, ?> map ? map : Map.of();
      List<String> lacking = outputs.stream().filter(name -> !fields.containsKey(name)).toList();
      String what = returned instanceof Map ? "" : "an object with ";
      return lacking.isEmpty()
          ? Optional.empty()
          : Optional.of(
              new RunFailure("the code did not return " + what + Spelling.list(lacking, "and")));
    }

    StepProducts produced(@Nullable Object returned) {
      Optional<RunFailure> misfit = misfit(returned);
      if (misfit.isPresent()) {
        throw misfit.get();
      }
      var fields = Json.members(returned instanceof Map<?, ?> map ? map : Map.of());
      if (!outputs.isEmpty()) {
        fields.keySet().retainAll(outputs);
      }
      Map<String, String> files = new LinkedHashMap<>();
      fields.forEach((name, value) -> files.put(name + ".json", Json.compact(value)));
      return new StepProducts(fields, files, false);
    }
  }

  CodeAction(Run run, StepWorkspaces workspaces) {
    this.run = run;
    this.workspaces = workspaces;
    this.harness = new NodeHarness(run);
    this.mocked = new MockedCode(run, harness);
  }

  static boolean hasNode(Run run) {
    return Executables.find(
            NodeHarness.NODE, run.options().environment(), run.options().directory())
        .isPresent();
  }

  MockedCode mocked() {
    return mocked;
  }

  StepProducts run(RunScope scope, JigSpecStep step, TemplateValues templates) throws Exception {
    Scalar source = step.code().source();
    List<String> declared =
        step.code().outputNames().stream()
            .map(item -> TemplateValues.asText(PlainValues.of(item)))
            .toList();
    CodeCall code = new CodeCall(source, templates.map(step.input()), declared);
    var job = Json.object("source", source.text(), "input", code.input());
    job.put("secrets", templates.secrets());
    scope.emit(Event.STEP_INPUT, Json.object("input", job.get("input")));
    try {
      return scope.mocking()
          ? mocked.run(scope, step, code, templates)
          : code.produced(scope.once(job, same -> execute(scope, source, job)));
    } catch (RunFailure e) {
      throw e.at(run.at(source.span()));
    }
  }

  private @Nullable Object execute(RunScope scope, Scalar source, Map<String, @Nullable Object> job)
      throws IOException, InterruptedException {
    ProcessBuilder node = harness.unconfined().directory(workspaces.enter(scope.stepId()).toFile());
    Map<String, @Nullable Object> outcome =
        harness.perform(scope, node, NodeHarness.Mode.REAL, job);
    Optional<RunFailure> failure = harness.failure(outcome, source);
    if (failure.isPresent()) {
      throw failure.get();
    }
    return outcome.get("value");
  }
}
