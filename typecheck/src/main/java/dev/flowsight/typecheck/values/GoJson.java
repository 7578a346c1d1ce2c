package dev.flowsight.typecheck.values;

import com.google.gson.JsonParser;
import java.math.BigDecimal;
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
    return escapeHtml(Json.pretty(withGoFloats(value)));
  }

  public static String compact(Object value) {
    return escapeHtml(Json.compact(withGoFloats(value)));
  }

  private static @Nullable Object withGoFloats(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(key, withGoFloats(item)));
      return copy;
    } else if (value instanceof List<?> list) {
      return list.stream().map(GoJson::withGoFloats).toList();
    }
    // Gson writes a number that it has parsed as it was written.
    return value instanceof Double real && Double.isFinite(real)
        ? JsonParser.parseString(floatText(real)).getAsNumber()
        : value;
  }

  /** The shortest digits, with an exponent only below a millionth and from 1e21 on. */
  private static String floatText(double real) {
    BigDecimal number = Decimals.shortest(real);
    int exponent = Decimals.exponent(number);
    return exponent >= -6 && exponent < 21
        ? number.toPlainString()
        : number.movePointLeft(exponent).toPlainString() + (exponent < 0 ? "e" : "e+") + exponent;
  }

  private static String escapeHtml(String json) {
    return json.replace("<", "\\u003c").replace(">", "\\u003e").replace("&", "\\u0026");
  }
}
