package dev.flowsight.runner.zenflow;

import dev.flowsight.runner.scheduler.Retry;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.Schedule;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.zenflow.Section;
import dev.flowsight.typecheck.zenflow.Step;
import dev.flowsight.typecheck.zenflow.Workflow;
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
final class StepGraph {
  private final Frame frame;
  private final List<Step> steps;
  private final String strategy;
  private final String scheduler;
  private final @Nullable Duration timeout;
  private final Map<String, Output> outputs = new LinkedHashMap<>();
  private final Map<String, Output> produced = new ConcurrentHashMap<>();
  private final Set<String> blocking = new HashSet<>();
  private final Map<String, String> agentsAtWork = new HashMap<>();
  private final List<Step> ready = new ArrayList<>();
  private Map<String, Output> parentContext = Map.of();
  private String header = "";
  private @Nullable RunFailure failure;

  private StepGraph(
      Frame frame,
      List<Step> steps,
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
  static StepGraph ofFile(Frame frame, @Nullable Duration timeout) {
    Workflow workflow = frame.source().workflow();
    Section options = workflow.options();
    return new StepGraph(
        frame,
        workflow.steps(),
        options.text("onStepFailure"),
        options.text("scheduler"),
        timeout != null ? timeout : options.duration("timeout").orElse(null));
  }

  /** A loop's inner steps. {@code header} goes before the first one's instructions. */
  static StepGraph ofLoop(Frame frame, Step loop, String header) {
    var graph =
        new StepGraph(
            frame, loop.innerSteps(), "", "", loop.keys().duration("timeout").orElse(null));
    graph.header = header;
    return graph;
  }

  /** What the steps without dependencies get in their place. */
  StepGraph after(Map<String, Output> dependencies) {
    parentContext = dependencies;
    return this;
  }

  StepGraph run(RunScope outer) {
    try (RunScope scope = outer.part()) {
      scope.cancelAfter(timeout);
      int own = frame.source().workflow().options().whole("maxConcurrency", 0);
      Schedule schedule = new Schedule(scope, own > 0 ? own : frame.flow().concurrency());
      schedule.onEnd(result -> ended(result, scope));
      for (Step step : steps) {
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
  Map<String, Output> outputs() {
    return outputs;
  }

  /** The first failure, if any step failed or was cancelled. */
  Optional<RunFailure> failure() {
    return Optional.ofNullable(failure);
  }

  /** The output of the last listed step that completed; throws the graph's failure. */
  Output last() {
    if (failure != null) {
      throw failure;
    }
    Output last = Output.of("", null);
    for (Step step : steps) {
      Output output = outputs.get(step.id());
      last =
          output != null && output.completed()
              ? Output.of(output.content(), output.result())
              : last;
    }
    return last;
  }

  private void ended(StepResult result, RunScope scope) {
    Output output = result.completed() ? produced.get(result.id()) : null;
    outputs.put(result.id(), output != null ? output : Output.none(result.status()));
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
    frame.flow().coordinator().ended(result, output);
  }

  private void dispatch(Schedule schedule, RunScope scope) {
    List<Step> batch = ordered();
    ready.clear();
    for (Step step : batch) {
      var policy = policy(step);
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

  private void start(Step step, dev.flowsight.runner.scheduler.StepSpec policy, Schedule schedule) {
    try {
      if (step.keys().has("condition")
          && !new Variables(frame, outputs).evaluate(step.keys(), "condition", 0, Boolean.class)) {
        schedule.skip(policy, "condition false");
        return;
      }
    } catch (Variables.Fault fault) {
      if (fault.missingKey) {
        schedule.skip(policy, fault.message());
      } else {
        schedule.fail(policy, fault);
      }
      return;
    }
    Map<String, Output> inputs =
        new LinkedHashMap<>(step.dependsOn().isEmpty() ? parentContext : Map.of());
    step.dependsOn().forEach(id -> inputs.put(id, Objects.requireNonNull(outputs.get(id))));
    agentsAtWork.put(step.id(), step.agent());
    var work = new StepWork(frame, step, inputs, step == steps.get(0) ? header : "");
    schedule.start(
        policy,
        scope -> {
          Output output = work.run(scope);
          produced.put(step.id(), output);
          return output.toValue();
        });
  }

  private dev.flowsight.runner.scheduler.StepSpec policy(Step step) {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (!step.agent().isEmpty()) {
      fields.put("agent", step.agent());
    }
    if (!step.include().isEmpty()) {
      fields.put("include", step.include());
    }
    step.loop().ifPresent(loop -> fields.put("loop_type", step.isForEach() ? "forEach" : "repeat"));
    return StepWork.policy(step.id(), frame, step)
        .timeout(step.loop().isPresent() ? null : frame.timeoutOf(step))
        .retry(Retry.times(step.keys().whole("retries", 0)))
        .fields(fields);
  }

  /** The steps that became ready together, in the order that they take free slots. */
  private List<Step> ordered() {
    List<Step> batch = new ArrayList<>(ready);
    batch.sort(Comparator.comparingInt(step -> indexOf(step)));
    Map<String, Integer> rank = new HashMap<>();
    Map<String, Integer> counts = new HashMap<>();
    List<String> agents = batch.stream().map(Step::agent).distinct().toList();
    for (Step step : batch) {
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

  private int indexOf(Step step) {
    int index = 0;
    while (steps.get(index) != step) {
      index++;
    }
    return index;
  }
}
