package dev.flowsight.typecheck.values;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Plain values as Go's JSON package reads and writes them. */
public final class GoJson {
  private GoJson() {}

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
      return list.stream().map(GoJson::readValue).toList();
    }
    return value instanceof Long whole ? (Object) whole.doubleValue() : value;
  }

  /** Keys are sorted, and a whole double has no point. */
  public static @Nullable Object written(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> sorted = new TreeMap<>(GoText.ORDER);
      map.forEach((key, item) -> sorted.put(String.valueOf(key), written(item)));
      return sorted;
    } else if (value instanceof List<?> list) {
      return list.stream().map(GoJson::written).toList();
    } else if (value instanceof Double real && real == Math.rint(real) && Math.abs(real) < 9e18) {
      return real.longValue();
    }
    return value;
  }

  /** As Go writes a map. */
  public static String sorted(@Nullable Object value) {
    Object written = written(value);
    return written == null ? "null" : compact(written);
  }

  /** Keys keep their order, as the fields of a Go struct do. */
  public static String indented(Object value) {
    return escapeHtml(Json.pretty(value));
  }

  public static String compact(Object value) {
    return escapeHtml(Json.compact(value));
  }

  private static String escapeHtml(String json) {
    return json.replace("<", "\\u003c").replace(">", "\\u003e").replace("&", "\\u0026");
  }
}
