package dev.flowsight.runner;

import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.typecheck.model.Analysis;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended, whatever its language.
 *
 * @param runId empty if the run was refused before it began
 * @param steps every step that ended, nested ones too, by full id
 * @param exitCode 0 fine, 1 failed, 2 refused, 124 timed out, 130 interrupted
 * @param checked the analysis, if its errors are why the run was refused
 */
public record RunResult(
    String runId,
    Outcome outcome,
    Map<String, StepResult> steps,
    int exitCode,
    @Nullable Analysis checked) {
  public static final int FAILED = 1;
  public static final int REFUSED = 2;
  public static final int TIMED_OUT = 124;
  public static final int INTERRUPTED = 130;

  public Status status() {
    return outcome.status();
  }

  public @Nullable Object output() {
    return outcome.output();
  }

  /** The failure's message; empty if there is none. */
  public String error() {
    RunFailure failure = outcome.failure();
    return failure == null ? "" : failure.message();
  }

  /** The status of each step of the workflow itself, as words. */
  public Map<String, String> statuses() {
    var statuses = new LinkedHashMap<String, String>();
    for (StepResult step : steps.values()) {
      if (step.topLevel()) {
        statuses.put(step.fullId(), step.status().word());
      }
    }
    return statuses;
  }

  /** The object that {@code run --json} prints. */
  public Map<String, Object> toValue() {
    var value = new LinkedHashMap<String, Object>();
    value.put("runId", runId.isEmpty() ? null : runId);
    value.putAll(ending(outcome));
    var own = new LinkedHashMap<String, Object>();
    var nested = new LinkedHashMap<String, Object>();
    steps.forEach((id, step) -> (step.topLevel() ? own : nested).put(id, toValue(step)));
    value.put("steps", own);
    if (!nested.isEmpty()) {
      value.put("nestedSteps", nested);
    }
    return value;
  }

  /** The fields that the last event shares with the printed object. */
  static Map<String, Object> ending(Outcome outcome) {
    var value = new LinkedHashMap<String, Object>();
    value.put("status", outcome.status().word());
    if (outcome.outputId() != null) {
      value.put("outputId", outcome.outputId());
    }
    value.put("output", outcome.output());
    if (outcome.failure() != null) {
      value.put("error", outcome.failure().toValue());
    }
    outcome.fields().forEach(value::putIfAbsent);
    return value;
  }

  private static Map<String, Object> toValue(StepResult step) {
    var value = new LinkedHashMap<String, Object>();
    value.put("status", step.status().word());
    if (!step.reason().isEmpty()) {
      value.put(step.status() == Status.FAILED ? "error" : "reason", step.reason());
    }
    if (step.attempts() > 1) {
      value.put("attempts", (long) step.attempts());
    }
    step.details().forEach(value::putIfAbsent);
    return value;
  }
}
