package dev.flowsight.runner.steps;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a step ended.
 *
 * @param id the id within its own workflow
 * @param fullId the id with the steps around it
 * @param failure set for a failed step, and for one that was cancelled while it ran
 * @param reason why it was skipped, cancelled or failed; else empty
 * @param details what the step gave to {@link RunScope#report}
 */
public record StepResult(
    String id,
    String fullId,
    boolean topLevel,
    Status status,
    @Nullable Object value,
    @Nullable RunFailure failure,
    String reason,
    Duration duration,
    int attempts,
    Map<String, Object> details) {

  public boolean completed() {
    return status == Status.COMPLETED;
  }

  public StepResult withReason(String other) {
    return new StepResult(
        id, fullId, topLevel, status, value, failure, other, duration, attempts, details);
  }

  /** The value of a completed step; for any other, its failure is thrown. */
  public @Nullable Object valueOrThrow() {
    if (!completed()) {
      throw failure != null ? failure : new RunFailure(reason).in(fullId);
    }
    return value;
  }
}
