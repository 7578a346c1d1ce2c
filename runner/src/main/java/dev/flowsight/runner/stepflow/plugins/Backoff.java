package dev.flowsight.runner.stepflow.plugins;

import dev.flowsight.runner.stepflow.values.Fields;
import java.time.Duration;
import java.util.Map;

/** The config's {@code retry} section. */
public record Backoff(Map<String, Object> settings) {
  public long transportRetries() {
    return Fields.number(settings.get("transportMaxRetries"), 3);
  }

  /** The pause after this attempt; the first is 1. */
  public Duration before(int attempt) {
    Map<String, Object> backoff = Fields.map(settings.get("backoff"));
    String type = Fields.text(backoff.get("type"));
    if (type.equals("constant")) {
      return Duration.ofMillis(Fields.number(backoff.get("delayMs"), 1000));
    }
    double factor = backoff.get("factor") instanceof Number number ? number.doubleValue() : 2;
    double times = 1;
    double earlier = 0;
    for (int i = 1; i < attempt; i++) {
      double next = type.equals("exponential") ? times * factor : times + earlier;
      earlier = times;
      times = next;
    }
    return Duration.ofMillis(
        (long)
            Math.min(
                times * Fields.number(backoff.get("minDelayMs"), 1000),
                (double) Fields.number(backoff.get("maxDelayMs"), 10_000)));
  }
}
