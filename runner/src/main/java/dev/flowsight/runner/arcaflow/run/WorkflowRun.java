package dev.flowsight.runner.arcaflow.run;

import static java.util.Objects.requireNonNull;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.arcaflow.hosts.PluginLauncher;
import dev.flowsight.runner.arcaflow.output.EngineLog;
import dev.flowsight.runner.arcaflow.plan.ArcaflowFile;
import dev.flowsight.runner.arcaflow.plan.Plan;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.Schedule;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import dev.flowsight.typecheck.arcaflow.values.Coercion;
import dev.flowsight.typecheck.arcaflow.values.EvaluationHost;
import dev.flowsight.typecheck.arcaflow.values.Evaluator;
import dev.flowsight.typecheck.arcaflow.values.Rejection;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of a workflow, or of one item of a loop. All its state belongs to the schedule's thread.
 * The first output that becomes ready wins, and whatever still runs is then closed.
 */
final class WorkflowRun {
  /** What the top workflow and all items have in common. */
  record Shared(Run run, PluginLauncher plugins, EngineLog log, EvaluationHost host) {}

  /** The output that won. */
  record Result(String id, @Nullable Object data) {}

  final Shared shared;
  final ArcaflowFile source;
  final RunScope scope;
  final Schedule schedule;
  final ReadinessGraph gates = new ReadinessGraph();
  final ValueBinder binder;

  private final Plan plan;
  private final Map<String, Object> data = new HashMap<>();
  private final Map<String, StepRun> steps = new LinkedHashMap<>();
  private final Map<String, ValueBinder.Bound> outputs = new LinkedHashMap<>();
  private boolean outputsChanged;
  private @Nullable Result result;
  private @Nullable RunFailure failure;

  WorkflowRun(Shared shared, Plan plan, Object input, RunScope outer) {
    this.shared = shared;
    this.plan = plan;
    this.source = plan.source();
    this.scope = outer.part();
    this.schedule = new Schedule(scope, Schedule.UNLIMITED);
    this.binder =
        new ValueBinder(
            source, gates, new Evaluator(Map.of("input", input, "steps", data), shared.host()));
  }

  Result run() {
    try (scope) {
      for (Plan.Planned planned : plan.steps()) {
        StepRun step =
            planned instanceof Plan.Plugin plugin
                ? new PluginRun(this, plugin)
                : new LoopRun(this, (Plan.Loop) planned);
        steps.put(planned.step().id(), step);
        data.put(planned.step().id(), step.data);
      }
      source.workflow().outputs().forEach((id, value) -> outputs.put(id, binder.bind(value)));
      outputs.values().forEach(output -> output.gate().then(() -> outputsChanged = true));
      schedule.onEnd(ended -> dispatch(() -> step(ended.id()).ended(ended)));
      scope.onCancel(() -> post(() -> steps.values().forEach(StepRun::close)));
      post(() -> steps.values().forEach(StepRun::begin));
      schedule.run();
      if (!isOver()) {
        end(scope.cancellation().map(RunFailure.class::cast).orElseGet(this::stalled));
        schedule.run();
      }
      if (failure != null) {
        throw failure;
      }
      return requireNonNull(result);
    }
  }

  StepRun step(String id) {
    return requireNonNull(steps.get(id));
  }

  /** Changes the run's state from any thread. */
  void post(Runnable change) {
    schedule.post(() -> dispatch(change));
  }

  /** Changes the run's state and follows the change through the graph. A fault ends the run. */
  void dispatch(Runnable change) {
    try {
      change.run();
      gates.propagate();
      if (outputsChanged && !isOver()) {
        outputsChanged = false;
        chooseOutput();
      }
    } catch (RunFailure e) {
      end(e);
    }
  }

  boolean isOver() {
    return result != null || failure != null;
  }

  void end(RunFailure why) {
    if (!isOver()) {
      failure = why;
      scope.cancel("the workflow has failed");
    }
  }

  /** Of outputs that become ready together, the engine takes any; we take the first in the file. */
  private void chooseOutput() {
    for (Map.Entry<String, ValueBinder.Bound> output : outputs.entrySet()) {
      if (output.getValue().gate().isOpen()) {
        result = new Result(output.getKey(), read(output.getKey(), output.getValue()));
        scope.cancel("the workflow has its output");
        return;
      }
    }
    if (outputs.values().stream().allMatch(output -> output.gate().isSettled())) {
      throw noOutput("all outputs of the workflow are unresolvable");
    }
  }

  /** The data is only checked against a declared schema, not converted. */
  private @Nullable Object read(String id, ValueBinder.Bound output) {
    Object value = withMockAdvice(output::read);
    Type declared = plan.declaredOutputs().get(id);
    try {
      if (declared != null) {
        Coercion.convert(value == null ? Map.of() : value, declared);
      }
      return value;
    } catch (Rejection e) {
      TaggedValue written = requireNonNull(source.workflow().outputs().get(id));
      throw invalid("the output " + Spelling.quote(id) + " breaks its outputSchema", e, written);
    }
  }

  /** Evaluates, adding to a failure the advice that a mock run needs. */
  @Nullable Object withMockAdvice(Supplier<@Nullable Object> read) {
    try {
      return read.get();
    } catch (RunFailure e) {
      throw new RunFailure(e.message() + advice()).at(e.place());
    }
  }

  RunFailure invalid(String what, Rejection rejection, TaggedValue written) {
    return new RunFailure(what + ": " + rejection.describe() + advice())
        .at(source.at(written, rejection.path()));
  }

  private String advice() {
    return scope.mocking()
        ? "\nif this value comes from a mock, choose one that fits with --mock-file"
        : "";
  }

  private RunFailure stalled() {
    var lines = new StringBuilder("no output of the workflow can be made");
    outputs.forEach(
        (id, output) -> {
          List<String> awaited = output.gate().awaited().distinct().toList();
          if (!awaited.isEmpty()) {
            lines.append(
                "\n  " + Spelling.quote(id) + " still waits for " + Spelling.list(awaited, "and"));
          }
        });
    return noOutput(lines.toString());
  }

  /** Blames what made an output impossible; a step that failed before one that did not. */
  private RunFailure noOutput(String consequence) {
    Optional<RunFailure> cause =
        outputs.values().stream()
            .flatMap(output -> output.gate().cause().stream())
            .min(
                Comparator.comparing(
                    one -> steps.values().stream().noneMatch(step -> step.failedWith(one))));
    if (cause.isEmpty()) {
      String first = outputs.keySet().iterator().next();
      return new NoOutputFailure("no step is left to run", consequence).at(source.output(first));
    }
    return new NoOutputFailure(cause.get().message(), consequence)
        .in(cause.get().step())
        .at(cause.get().place())
        .withData(cause.get().data());
  }
}
