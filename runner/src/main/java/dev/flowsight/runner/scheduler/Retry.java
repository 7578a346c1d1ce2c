package dev.flowsight.runner.scheduler;

import dev.flowsight.runner.steps.RunFailure;
import java.time.Duration;
import java.util.Optional;

/**
 * Decides whether failed work is tried again. Cancelled and timed-out steps never are, nor is a
 * permanent failure.
 */
@FunctionalInterface
public interface Retry {
  Retry NEVER = (attempt, failure) -> Optional.empty();

  /** The pause before the next attempt, or nothing to give up. The first attempt is 1. */
  Optional<Duration> after(int attempt, RunFailure failure);

  /** This many more attempts, with no pause. */
  static Retry times(long retries) {
    return (attempt, failure) -> attempt <= retries ? Optional.of(Duration.ZERO) : Optional.empty();
  }
}
