package dev.flowsight.runner.stepflow.hosts.plugins;

import dev.flowsight.typecheck.stepflow.syntax.RetrySection;
import java.time.Duration;

/** How often a call is tried again, and how long the pauses are. */
public record RetryBackoff(RetrySection settings) {
  public long transportRetries() {
    return settings.transportRetries();
  }

  /** The pause after this attempt; the first is 1. */
  public Duration before(int attempt) {
    String type = settings.backoffType();
    if (type.equals("constant")) {
      return Duration.ofMillis(settings.delayMillis());
    }
    double times = 1;
    double earlier = 0;
    for (int i = 1; i < attempt; i++) {
      double next = type.equals("exponential") ? times * settings.factor() : times + earlier;
      earlier = times;
      times = next;
    }
    return Duration.ofMillis(
        (long) Math.min(times * settings.minDelayMillis(), (double) settings.maxDelayMillis()));
  }
}
