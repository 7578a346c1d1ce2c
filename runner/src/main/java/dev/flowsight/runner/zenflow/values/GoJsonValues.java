package dev.flowsight.runner.zenflow.values;

import dev.flowsight.runner.go.GoText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Plain values as Go's JSON package reads and writes them. */
public final class GoJsonValues {
  private GoJsonValues() {}

  /** Every number becomes a double. */
  public static Map<String, ?> read(Map<?, ?> object) {
    Map<String, @Nullable Object> copy = new LinkedHashMap<>();
    object.forEach((key, value) -> copy.put(String.valueOf(key), readValue(value)));
    return copy;
  }

  private static @Nullable Object readValue(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return read(map);
    } else if (value instanceof List<?> list) {
      return list.stream().map(GoJsonValues::readValue).toList();
    }
    return value instanceof Long whole ? (Object) whole.doubleValue() : value;
  }

  /** Keys are sorted, and a whole double has no point. */
  static @Nullable Object written(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> sorted = new TreeMap<>(GoText.ORDER);
      map.forEach((key, item) -> sorted.put(String.valueOf(key), written(item)));
      return sorted;
    } else if (value instanceof List<?> list) {
      return list.stream().map(GoJsonValues::written).toList();
    } else if (value instanceof Double real && real == Math.rint(real) && Math.abs(real) < 9e18) {
      return real.longValue();
    }
    return value;
  }

  public static String json(@Nullable Object value) {
    Object written = written(value);
    return written == null ? "null" : GoText.compactJson(written);
  }
}
