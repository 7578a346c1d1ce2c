package dev.flowsight.runner.scheduler;

import dev.flowsight.runner.steps.Location;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A step's name and the policy that it runs under. Each method gives a changed copy. */
public record StepSpec(
    String id,
    @Nullable Location place,
    @Nullable Duration timeout,
    Retry retry,
    OnCancel onCancel,
    Duration grace,
    Map<String, ?> fields) {

  /** What cancelling does to a step that is running. */
  public enum OnCancel {
    /** Its thread is interrupted, its processes get SIGTERM, and it ends cancelled. */
    INTERRUPT,
    /** The same, but it ends failed. */
    FAIL,
    /** Only its own {@link RunScope#onCancel} actions run, and it may still complete. */
    ASK
  }

  /** The event field of a step that is {@link #partOfParent}. */
  static final String ITEM = "item";

  public static StepSpec named(String id) {
    return new StepSpec(
        id, null, null, Retry.NEVER, OnCancel.INTERRUPT, Duration.ofSeconds(2), Map.of());
  }

  public StepSpec at(@Nullable Location where) {
    return new StepSpec(id, where, timeout, retry, onCancel, grace, fields);
  }

  /** One deadline over all attempts; null for none. For a part, see {@link RunScope#within}. */
  public StepSpec timeout(@Nullable Duration limit) {
    return new StepSpec(id, place, limit, retry, onCancel, grace, fields);
  }

  public StepSpec retry(Retry policy) {
    return new StepSpec(id, place, timeout, policy, onCancel, grace, fields);
  }

  public StepSpec onCancel(OnCancel policy) {
    return new StepSpec(id, place, timeout, retry, policy, grace, fields);
  }

  /** How long after cancelling the step is given up on and its processes are killed. */
  public StepSpec grace(Duration time) {
    return new StepSpec(id, place, timeout, retry, onCancel, time, fields);
  }

  /** Marks one item of the step around it: it has that step's mocks, and no graph node. */
  public StepSpec partOfParent() {
    return fields(Map.of(ITEM, true));
  }

  /** More fields for the step's first and last event. */
  public StepSpec fields(Map<String, ?> more) {
    return new StepSpec(id, place, timeout, retry, onCancel, grace, more);
  }
}
