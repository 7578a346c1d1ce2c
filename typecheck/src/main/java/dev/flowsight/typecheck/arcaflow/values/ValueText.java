package dev.flowsight.typecheck.arcaflow.values;

import java.util.List;
import java.util.Map;

/** Words for run-time values, which are Long, Double, String, Boolean, List and Map. */
public final class ValueText {
  private static final int LONGEST_SHOWN = 60;

  private ValueText() {}

  /** Such as "an integer". */
  static String kind(Object value) {
    if (value instanceof Long) {
      return "an integer";
    } else if (value instanceof Double) {
      return "a float";
    } else if (value instanceof Boolean) {
      return "a bool";
    } else if (value instanceof List) {
      return "a list";
    }
    return value instanceof Map ? "a mapping" : "a string";
  }

  /** A scalar as an expression would write it, cut if it is long; the kind of anything else. */
  public static String show(Object value) {
    if (value instanceof String text) {
      boolean cut = text.codePointCount(0, text.length()) > LONGEST_SHOWN;
      String shown =
          cut ? text.substring(0, text.offsetByCodePoints(0, LONGEST_SHOWN)) + "…" : text;
      return '"' + shown.replace("\n", "\\n") + '"';
    } else if (value instanceof Double number) {
      return Floats.withPoint(number);
    }
    return value instanceof List || value instanceof Map ? kind(value) : value.toString();
  }

  /** Whether {@link #kind} calls it a string. */
  static boolean isText(Object value) {
    return !(value instanceof Long
        || value instanceof Double
        || value instanceof Boolean
        || value instanceof List
        || value instanceof Map);
  }
}
