package dev.flowsight.runner.ai.models;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/**
 * How one request is repeated after a passing fault.
 *
 * @param extra tries after the first
 * @param firstPause doubles each time, unless the server names a pause
 */
public record Retries(int extra, Duration firstPause) {
  public static final Retries DEFAULT = new Retries(2, Duration.ofSeconds(2));

  private static final long LONGEST_MILLIS = 60_000;

  /** The pause is spread, so that parallel steps do not all come back at once. */
  Duration pause(int failures) {
    double millis = Math.min(LONGEST_MILLIS, firstPause.toMillis() * Math.pow(2, failures - 1));
    return Duration.ofMillis((long) (millis * ThreadLocalRandom.current().nextDouble(0.5, 1.5)));
  }
}
