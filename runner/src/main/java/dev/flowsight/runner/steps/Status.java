package dev.flowsight.runner.steps;

import java.util.Locale;

/** How a step or a run ended. A run is never {@code CANCELLED}: it has failed. */
public enum Status {
  COMPLETED,
  FAILED,
  SKIPPED,
  CANCELLED;

  /** The word in JSON and in progress lines. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
