package dev.flowsight.runner.ai.models;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What model calls used, as the provider counts it. */
public record Tokens(long input, long output, long reasoning, long cacheRead, long cacheWrite) {
  public static final Tokens NONE = new Tokens(0, 0, 0, 0, 0);

  public long total() {
    return input + output;
  }

  public Tokens plus(Tokens other) {
    return new Tokens(
        input + other.input,
        output + other.output,
        reasoning + other.reasoning,
        cacheRead + other.cacheRead,
        cacheWrite + other.cacheWrite);
  }

  /** The form in events and in the journal. */
  public Map<String, Object> toValue() {
    Map<String, Object> value = new LinkedHashMap<>();
    value.put("input", input);
    value.put("output", output);
    value.put("total", total());
    value.put("reasoning", reasoning);
    value.put("cacheRead", cacheRead);
    value.put("cacheWrite", cacheWrite);
    return value;
  }

  public static Tokens fromValue(@Nullable Object value) {
    return new Tokens(
        count(value, "input"),
        count(value, "output"),
        count(value, "reasoning"),
        count(value, "cacheRead"),
        count(value, "cacheWrite"));
  }

  private static long count(@Nullable Object value, String key) {
    return value instanceof Map<?, ?> map && map.get(key) instanceof Number n ? n.longValue() : 0;
  }
}
