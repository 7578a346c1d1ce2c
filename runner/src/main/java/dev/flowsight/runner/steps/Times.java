package dev.flowsight.runner.steps;

import java.time.Duration;

/** Durations as people read them. */
public final class Times {
  private Times() {}

  /** Such as {@code 40ms}, {@code 1.5s} or {@code 2m5s}. */
  public static String text(Duration time) {
    if (time.getSeconds() < 1) {
      return time.toMillis() + "ms";
    }
    if (time.toMinutes() < 1) {
      int tenths = time.toMillisPart() / 100;
      return time.getSeconds() + (tenths == 0 ? "" : "." + tenths) + "s";
    }
    return part(time.toHours(), "h")
        + part(time.toMinutesPart(), "m")
        + part(time.toSecondsPart(), "s");
  }

  private static String part(long count, String unit) {
    return count == 0 ? "" : count + unit;
  }
}
