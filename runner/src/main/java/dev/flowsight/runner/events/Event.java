package dev.flowsight.runner.events;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened in a run, with secrets already masked.
 *
 * @param stepId the full id of the step, with the steps around it, as in {@code each/3/ping}
 */
public record Event(
    String type, Instant time, String runId, @Nullable String stepId, Map<String, Object> fields) {
  public static final String WORKFLOW_START = "workflow_start";
  public static final String WORKFLOW_END = "workflow_end";
  public static final String STEP_START = "step_start";
  public static final String STEP_RETRY = "step_retry";

  /** What a step was given, in {@code input}. */
  public static final String STEP_INPUT = "step_input";

  /** A step that ran has completed or was cancelled. */
  public static final String STEP_END = "step_end";

  /** A step that never ran is skipped or cancelled. */
  public static final String STEP_SKIPPED = "step_skipped";

  /** A step has failed, if the event has a status; else a fault that the run survives. */
  public static final String ERROR = "error";

  /** A line for the user, in {@code message}; {@code level} is debug, info or warning. */
  public static final String MESSAGE = "message";

  /** A warning of the check: its {@code code}, {@code message}, {@code place} and {@code help}. */
  public static final String CHECK_WARNING = "check_warning";

  /** A piece of streamed text, in {@code delta}. These are not stored. */
  public static final String OUTPUT = "output";

  /** A field as text; empty if it is absent. */
  public String text(String field) {
    return Objects.toString(fields.get(field), "");
  }

  /** Whether this gives a step its final {@code status}. */
  public boolean endsStep() {
    return stepId != null
        && fields.containsKey("status")
        && (type.equals(STEP_END) || type.equals(STEP_SKIPPED) || type.equals(ERROR));
  }

  /** The object that stands on a line of {@code --events}. */
  public Map<String, Object> toValue() {
    var value = new LinkedHashMap<String, Object>();
    value.put("type", type);
    value.put("timestamp", time.toString());
    value.put("runId", runId);
    if (stepId != null) {
      value.put("stepId", stepId);
    }
    fields.forEach(value::putIfAbsent);
    return value;
  }
}
