package dev.flowsight.runner.zenflow.run;

import dev.flowsight.runner.scheduler.Retry;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.Schedule;
import dev.flowsight.runner.scheduler.StepSpec;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.runner.zenflow.values.StepProduct;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.zenflow.syntax.OptionsSection;
import dev.flowsight.typecheck.zenflow.syntax.OptionsSection.FailurePolicy;
import dev.flowsight.typecheck.zenflow.syntax.OptionsSection.ReadyOrder;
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
final class StepListRun {
  private final StepFrame frame;
  private final List<ZenflowStep> steps;
  private final FailurePolicy onFailure;
  private final ReadyOrder order;
  private final @Nullable Duration timeout;
  private final Map<String, StepProduct> inherited;
  private final String header;
  private final Map<String, StepProduct> outputs = new LinkedHashMap<>();
  private final Map<String, StepProduct> produced = new ConcurrentHashMap<>();
  private final Set<String> blocking = new HashSet<>();
  private final Map<String, String> agentsAtWork = new HashMap<>();
  private final List<ZenflowStep> ready = new ArrayList<>();
  private @Nullable RunFailure failure;

  private StepListRun(
      StepFrame frame,
      List<ZenflowStep> steps,
      FailurePolicy onFailure,
      ReadyOrder order,
      @Nullable Duration timeout,
      Map<String, StepProduct> inherited,
      String header) {
    this.frame = frame;
    this.steps = steps;
    this.onFailure = onFailure;
    this.order = order;
    this.timeout = timeout;
    this.inherited = inherited;
    this.header = header;
  }

  /**
   * A file's steps, under its own options.
   *
   * @param timeout replaces the file's
   * @param inherited what the steps without dependencies get in their place
   */
  static StepListRun ofFile(
      StepFrame frame, @Nullable Duration timeout, Map<String, StepProduct> inherited) {
    Workflow workflow = frame.plan().workflow();
    OptionsSection options = workflow.options();
    return new StepListRun(
        frame,
        workflow.steps(),
        options.onStepFailure(),
        options.scheduler(),
        timeout != null ? timeout : options.timeout().orElse(null),
        inherited,
        "");
  }

  /** A loop's inner steps. {@code header} goes before the first one's instructions. */
  static StepListRun ofLoop(StepFrame frame, ZenflowStep loop, String header) {
    return new StepListRun(
        frame,
        loop.innerSteps(),
        FailurePolicy.CASCADE,
        ReadyOrder.DEPENDENCY_FIRST,
        loop.timeout().orElse(null),
        Map.of(),
        header);
  }

  StepListRun run(RunScope outer) {
    try (RunScope scope = outer.part()) {
      scope.cancelAfter(timeout);
      int own = frame.plan().workflow().options().maxConcurrency().orElse(0);
      Schedule schedule =
          new Schedule(scope, own > 0 ? own : frame.services().options().maxConcurrency());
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
  Map<String, StepProduct> outputs() {
    return outputs;
  }

  /** The first failure, if any step failed or was cancelled. */
  Optional<RunFailure> failure() {
    return Optional.ofNullable(failure);
  }

  /** The output of the last listed step that completed; throws the list's failure. */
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
      if (onFailure == FailurePolicy.ABORT) {
        scope.cancel("step " + Spelling.quote(result.fullId()) + " failed");
      }
    }
    frame.services().coordinator().ended(result, output);
  }

  private void dispatch(Schedule schedule, RunScope scope) {
    List<ZenflowStep> batch = ordered();
    ready.clear();
    for (ZenflowStep step : batch) {
      StepSpec spec = spec(step);
      Optional<String> blocker = step.dependsOn().stream().filter(blocking::contains).findFirst();
      if (scope.isCancelled()) {
        schedule.cancel(spec, scope.cancellation().orElseThrow().message());
      } else if (blocker.isPresent()) {
        blocking.add(step.id());
        String reason = Spelling.quote(blocker.get()) + " did not complete";
        if (onFailure == FailurePolicy.SKIP_DEPENDENTS) {
          schedule.skip(spec, reason);
        } else {
          schedule.cancel(spec, reason);
        }
      } else {
        start(step, spec, schedule);
      }
    }
  }

  private void start(ZenflowStep step, StepSpec spec, Schedule schedule) {
    try {
      if (step.conditionKey().isGiven()
          && !new CelBindings(frame, outputs).evaluate(step.conditionKey(), 0, Boolean.class)) {
        schedule.skip(spec, "condition false");
        return;
      }
    } catch (CelBindings.Fault fault) {
      if (fault.missingKey) {
        schedule.skip(spec, fault.message());
      } else {
        schedule.fail(spec, fault);
      }
      return;
    }
    Map<String, StepProduct> inputs =
        new LinkedHashMap<>(step.dependsOn().isEmpty() ? inherited : Map.of());
    step.dependsOn().forEach(id -> inputs.put(id, Objects.requireNonNull(outputs.get(id))));
    agentsAtWork.put(step.id(), step.agent());
    var stepRun = new StepRun(frame, step, inputs, step == steps.get(0) ? header : "");
    schedule.start(
        spec,
        scope -> {
          StepProduct output = stepRun.run(scope);
          produced.put(step.id(), output);
          return output.toValue();
        });
  }

  private StepSpec spec(ZenflowStep step) {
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
        .retry(Retry.times(step.retries().orElse(0)))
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
          switch (order) {
            case ROUND_ROBIN -> turn * agents.size() + agents.indexOf(step.agent());
            case LEAST_BUSY -> Collections.frequency(agentsAtWork.values(), step.agent());
            case DEPENDENCY_FIRST -> 0;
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
