package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.typecheck.values.JsonFields;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A config's {@code retry} key, with upstream's defaults. */
public record RetrySection(Map<String, Object> settings) {
  public long transportRetries() {
    return JsonFields.number(settings.get("transportMaxRetries"), 3);
  }

  /** {@code constant} or {@code exponential}; anything else is Fibonacci. */
  public String backoffType() {
    return JsonFields.text(backoff("type"));
  }

  public long delayMillis() {
    return JsonFields.number(backoff("delayMs"), 1000);
  }

  public long minDelayMillis() {
    return JsonFields.number(backoff("minDelayMs"), 1000);
  }

  public long maxDelayMillis() {
    return JsonFields.number(backoff("maxDelayMs"), 10_000);
  }

  public double factor() {
    return backoff("factor") instanceof Number number ? number.doubleValue() : 2;
  }

  private @Nullable Object backoff(String key) {
    return JsonFields.map(settings.get("backoff")).get(key);
  }
}
