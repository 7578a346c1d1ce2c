package dev.flowsight.runner.zenflow.run;

import dev.flowsight.runner.scheduler.Retry;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.Schedule;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.runner.zenflow.values.StepProduct;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.zenflow.syntax.Section;
import dev.flowsight.typecheck.zenflow.syntax.Workflow;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One run of one list of steps: conditions, the order of ready steps, and what a failure does. */
public final class StepListRun {
  private final StepFrame frame;
  private final List<ZenflowStep> steps;
  private final String strategy;
  private final String scheduler;
  private final @Nullable Duration timeout;
  private final Map<String, StepProduct> outputs = new LinkedHashMap<>();
  private final Map<String, StepProduct> produced = new ConcurrentHashMap<>();
  private final Set<String> blocking = new HashSet<>();
  private final Map<String, String> agentsAtWork = new HashMap<>();
  private final List<ZenflowStep> ready = new ArrayList<>();
  private Map<String, StepProduct> parentContext = Map.of();
  private String header = "";
  private @Nullable RunFailure failure;

  private StepListRun(
      StepFrame frame,
      List<ZenflowStep> steps,
      String strategy,
      String scheduler,
      @Nullable Duration timeout) {
    this.frame = frame;
    this.steps = steps;
    this.strategy = strategy;
    this.scheduler = scheduler;
    this.timeout = timeout;
  }

  /** A file's steps, under its own options. {@code timeout} replaces the file's. */
  public static StepListRun ofFile(StepFrame frame, @Nullable Duration timeout) {
    Workflow workflow = frame.plan().workflow();
    Section options = workflow.options();
    return new StepListRun(
        frame,
        workflow.steps(),
        options.text("onStepFailure"),
        options.text("scheduler"),
        timeout != null ? timeout : options.duration("timeout").orElse(null));
  }

  /** A loop's inner steps. {@code header} goes before the first one's instructions. */
  static StepListRun ofLoop(StepFrame frame, ZenflowStep loop, String header) {
    var graph =
        new StepListRun(
            frame, loop.innerSteps(), "", "", loop.keys().duration("timeout").orElse(null));
    graph.header = header;
    return graph;
  }

  /** What the steps without dependencies get in their place. */
  StepListRun after(Map<String, StepProduct> dependencies) {
    parentContext = dependencies;
    return this;
  }

  public StepListRun run(RunScope outer) {
    try (RunScope scope = outer.part()) {
      scope.cancelAfter(timeout);
      int own = frame.plan().workflow().options().whole("maxConcurrency", 0);
      Schedule schedule = new Schedule(scope, own > 0 ? own : frame.services().concurrency());
      schedule.onEnd(result -> ended(result, scope));
      for (ZenflowStep step : steps) {
        schedule.when(
            step.dependsOn(),
            () -> {
              ready.add(step);
              schedule.post(() -> dispatch(schedule, scope));
            });
      }
      schedule.run();
    }
    return this;
  }

  /** By id, for every step. */
  public Map<String, StepProduct> outputs() {
    return outputs;
  }

  /** The first failure, if any step failed or was cancelled. */
  public Optional<RunFailure> failure() {
    return Optional.ofNullable(failure);
  }

  /** The output of the last listed step that completed; throws the graph's failure. */
  StepProduct last() {
    if (failure != null) {
      throw failure;
    }
    StepProduct last = StepProduct.of("", null);
    for (ZenflowStep step : steps) {
      StepProduct output = outputs.get(step.id());
      last =
          output != null && output.completed()
              ? StepProduct.of(output.content(), output.result())
              : last;
    }
    return last;
  }

  private void ended(StepResult result, RunScope scope) {
    StepProduct output = result.completed() ? produced.get(result.id()) : null;
    outputs.put(result.id(), output != null ? output : StepProduct.none(result.status()));
    agentsAtWork.remove(result.id());
    if (result.status() == Status.FAILED || result.status() == Status.CANCELLED) {
      blocking.add(result.id());
      if (failure == null) {
        failure = result.failure() != null ? result.failure() : new RunFailure(result.reason());
      }
      if (strategy.equals("abort")) {
        scope.cancel("step " + Spelling.quote(result.fullId()) + " failed");
      }
    }
    frame.services().coordinator().ended(result, output);
  }

  private void dispatch(Schedule schedule, RunScope scope) {
    List<ZenflowStep> batch = ordered();
    ready.clear();
    for (ZenflowStep step : batch) {
      var policy = spec(step);
      Optional<String> blocker = step.dependsOn().stream().filter(blocking::contains).findFirst();
      if (scope.isCancelled()) {
        schedule.cancel(policy, scope.cancellation().orElseThrow().message());
      } else if (blocker.isPresent()) {
        blocking.add(step.id());
        String reason = Spelling.quote(blocker.get()) + " did not complete";
        if (strategy.equals("skip-dependents")) {
          schedule.skip(policy, reason);
        } else {
          schedule.cancel(policy, reason);
        }
      } else {
        start(step, policy, schedule);
      }
    }
  }

  private void start(
      ZenflowStep step, dev.flowsight.runner.scheduler.StepSpec policy, Schedule schedule) {
    try {
      if (step.keys().has("condition")
          && !new CelBindings(frame, outputs)
              .evaluate(step.keys(), "condition", 0, Boolean.class)) {
        schedule.skip(policy, "condition false");
        return;
      }
    } catch (CelBindings.Fault fault) {
      if (fault.missingKey) {
        schedule.skip(policy, fault.message());
      } else {
        schedule.fail(policy, fault);
      }
      return;
    }
    Map<String, StepProduct> inputs =
        new LinkedHashMap<>(step.dependsOn().isEmpty() ? parentContext : Map.of());
    step.dependsOn().forEach(id -> inputs.put(id, Objects.requireNonNull(outputs.get(id))));
    agentsAtWork.put(step.id(), step.agent());
    var work = new StepRun(frame, step, inputs, step == steps.get(0) ? header : "");
    schedule.start(
        policy,
        scope -> {
          StepProduct output = work.run(scope);
          produced.put(step.id(), output);
          return output.toValue();
        });
  }

  private dev.flowsight.runner.scheduler.StepSpec spec(ZenflowStep step) {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (!step.agent().isEmpty()) {
      fields.put("agent", step.agent());
    }
    if (!step.include().isEmpty()) {
      fields.put("include", step.include());
    }
    step.loop().ifPresent(loop -> fields.put("loop_type", step.isForEach() ? "forEach" : "repeat"));
    return StepRun.spec(step.id(), frame, step)
        .timeout(step.loop().isPresent() ? null : frame.timeoutOf(step))
        .retry(Retry.times(step.keys().whole("retries", 0)))
        .fields(fields);
  }

  /** The steps that became ready together, in the order that they take free slots. */
  private List<ZenflowStep> ordered() {
    List<ZenflowStep> batch = new ArrayList<>(ready);
    batch.sort(Comparator.comparingInt(step -> indexOf(step)));
    Map<String, Integer> rank = new HashMap<>();
    Map<String, Integer> counts = new HashMap<>();
    List<String> agents = batch.stream().map(ZenflowStep::agent).distinct().toList();
    for (ZenflowStep step : batch) {
      int turn = counts.merge(step.agent(), 1, Integer::sum);
      rank.put(
          step.id(),
          switch (scheduler) {
            case "round-robin" -> turn * agents.size() + agents.indexOf(step.agent());
            case "least-busy" -> Collections.frequency(agentsAtWork.values(), step.agent());
            default -> 0;
          });
    }
    batch.sort(Comparator.comparingInt(step -> rank.getOrDefault(step.id(), 0)));
    return batch;
  }

  private int indexOf(ZenflowStep step) {
    int index = 0;
    while (steps.get(index) != step) {
      index++;
    }
    return index;
  }
}
