package dev.flowsight.runner.arcaflow.run;

import static java.util.Objects.requireNonNull;

import dev.flowsight.runner.arcaflow.output.EngineLog;
import dev.flowsight.runner.arcaflow.plan.Plan;
import dev.flowsight.runner.scheduler.StepSpec;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.typecheck.arcaflow.keys.StageInput;
import dev.flowsight.typecheck.arcaflow.keys.StepKind;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.values.Coercion;
import dev.flowsight.typecheck.arcaflow.values.Rejection;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What plugin steps and loops share: waiting for the stages' keys, and giving the stages' results.
 */
abstract class StepRun {
  final WorkflowRun workflow;
  final ArcaflowStep step;

  /** The value of {@code $.steps.ID}. */
  final Map<String, Object> data = new HashMap<>(4);

  private final Map<String, Map<StageInput, Object>> inputs = new HashMap<>(4);

  private Phase phase = Phase.DEPLOYING;
  private boolean reported;
  private @Nullable RunFailure failure;

  private enum Phase {
    DEPLOYING,
    ENABLING,
    WAITING,
    RUNNING,
    OVER
  }

  StepRun(WorkflowRun workflow, Plan.Planned planned) {
    this.workflow = workflow;
    this.step = planned.step();
  }

  /**
   * Checks the keys of a stage as soon as they are known, and acts on them. A fault ends the run.
   */
  abstract void received(String stage, Map<StageInput, Object> keys);

  /** Hands the work to the schedule. */
  abstract void start(Map<StageInput, Object> keys);

  /** Gives the results of the work. */
  abstract void finished(StepResult result);

  abstract String disabledMessage();

  abstract Map<String, Object> closedInfo(boolean byStopIf);

  /** Frees what the step holds. */
  void release() {}

  void begin() {
    for (StepKind.Stage stage : step.kind().stages()) {
      if (!stage.inputs().isEmpty()) {
        var values = new LinkedHashMap<>(step.values());
        values.keySet().retainAll(stage.inputs());
        ValueBinder.Bound keys = workflow.binder.fields(values);
        keys.gate().then(() -> settled(stage.name(), keys));
      }
    }
  }

  private void settled(String stage, ValueBinder.Bound keys) {
    Optional<RunFailure> cause = keys.gate().cause();
    if (phase == Phase.OVER || workflow.isOver()) {
      return;
    } else if (cause.isPresent()) {
      unreachable(stage, cause.get());
      return;
    }
    try {
      var values = new EnumMap<StageInput, Object>(StageInput.class);
      ((Map<?, ?>) requireNonNull(workflow.withMockAdvice(keys::read)))
          .forEach((key, value) -> values.put((StageInput) key, value));
      converted(values, StageInput.ENABLED, Type.BOOL);
      inputs.put(stage, values);
      received(stage, values);
    } catch (RunFailure e) {
      fail(e);
      throw e;
    }
    advance();
  }

  /** The step stays as it is, since it may still be disabled or closed. */
  private void unreachable(String stage, RunFailure cause) {
    if (stage.equals("cancelled")) {
      return;
    }
    ruleOut(cause, "starting", "outputs");
    if (stage.equals("enabling")) {
      ruleOut(cause, "enabling", "disabled");
    }
    if (claimStatusReport()) {
      workflow.schedule.skip(
          spec(),
          "it needs a result that step "
              + Spelling.quote(String.valueOf(cause.step()))
              + " did not give");
    }
  }

  final void deployed() {
    if (phase == Phase.DEPLOYING) {
      phase = Phase.ENABLING;
      advance();
    }
  }

  private void advance() {
    Map<StageInput, Object> enabling = inputs.get("enabling");
    if (phase == Phase.ENABLING && enabling != null) {
      // The engine compares without converting, so the text "true" disables.
      boolean enabled = enabling.getOrDefault(StageInput.ENABLED, true).equals(true);
      giveResult("enabling", "resolved", Map.of("enabled", enabled));
      if (enabled) {
        phase = Phase.WAITING;
        ruleOut(cause("it is enabled"), "disabled");
      } else {
        giveResult("disabled", "output", Map.of("message", disabledMessage()));
        end(cause("it is disabled"), "starting", "outputs", "closed");
        if (claimStatusReport()) {
          workflow.schedule.skip(spec(), "it is disabled");
        }
      }
    }
    Map<StageInput, Object> keys = inputs.get(step.kind().start());
    if (phase == Phase.WAITING && keys != null && !workflow.scope.isCancelled()) {
      phase = Phase.RUNNING;
      reported = true;
      start(keys);
    }
  }

  final void ended(StepResult result) {
    if (phase == Phase.RUNNING) {
      failure = result.status() == Status.FAILED ? result.failure() : null;
      finished(result);
    }
  }

  /** The workflow is ending. A running step hears of that through its scope. */
  final void close() {
    closeEarly(false, workflow.scope.cancellation().orElseThrow().message());
  }

  final void closeEarly(boolean byStopIf, String reason) {
    if (phase != Phase.RUNNING && phase != Phase.OVER) {
      giveResult("closed", "result", closedInfo(byStopIf));
      end(
          cause("it was closed before it started: " + reason),
          "enabling",
          "disabled",
          "starting",
          "outputs");
      if (claimStatusReport()) {
        workflow.schedule.cancel(spec(), reason);
      }
    }
  }

  /** Fails a step that has not started. */
  final void fail(RunFailure why) {
    failure = why.in(workflow.scope.fullId(step.id())).at(workflow.source.at(step));
    if (claimStatusReport()) {
      workflow.schedule.fail(spec(), why);
    }
  }

  final boolean hasFailed() {
    return failure != null;
  }

  final boolean failedWith(RunFailure cause) {
    return cause.equals(failure);
  }

  final boolean isOver() {
    return phase == Phase.OVER;
  }

  /** A key's value in its type; empty if the key is absent. */
  final Optional<Object> converted(Map<StageInput, Object> keys, StageInput key, Type type) {
    Object value = keys.get(key);
    try {
      return value == null ? Optional.empty() : Optional.of(Coercion.convert(value, type));
    } catch (Rejection e) {
      throw workflow.invalid("invalid " + key.key(), e, requireNonNull(step.values().get(key)));
    }
  }

  final void giveResult(String stage, String output, @Nullable Object value) {
    data.put(stage, Collections.singletonMap(output, value));
    workflow.gates.result(step.id(), stage, "").open();
    workflow.gates.result(step.id(), stage, output).open();
    EngineLog log = workflow.shared.log();
    log.config()
        .loggedLevel(output)
        .ifPresent(
            level ->
                log.write(
                    workflow.scope,
                    level,
                    workflow.scope.fullId(step.id())
                        + " gave "
                        + Spelling.quote(output)
                        + ": "
                        + Json.compact(workflow.shared.run().secrets().maskValue(value))));
  }

  /** Ends the step. The outputs that these stages have not given become impossible. */
  final void end(RunFailure cause, String... stages) {
    phase = Phase.OVER;
    ruleOut(cause, stages);
    release();
  }

  private void ruleOut(RunFailure cause, String... stages) {
    for (String stage : stages) {
      workflow.gates.failAll(step.id(), stage, cause);
    }
  }

  final RunFailure cause(String message) {
    return new RunFailure(message)
        .in(workflow.scope.fullId(step.id()))
        .at(workflow.source.at(step));
  }

  final StepSpec spec() {
    return StepSpec.named(step.id()).at(workflow.source.at(step));
  }

  /** Whether the step's one status is still to be reported. */
  private boolean claimStatusReport() {
    boolean first = !reported;
    reported = true;
    return first;
  }
}
