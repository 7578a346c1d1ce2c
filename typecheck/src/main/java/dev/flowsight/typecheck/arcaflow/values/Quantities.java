package dev.flowsight.typecheck.arcaflow.values;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.flowsight.typecheck.types.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/** Reads a number that is written with units, such as {@code 1H 5m}. */
final class Quantities {
  private Quantities() {}

  /** A Long, or a Double if the base part has a fraction. */
  static Number parse(String text, Units units) throws Rejection {
    var sizes = new TreeMap<>(units.multipliers()).descendingMap();
    var syntax = new StringBuilder("\\s*");
    List<String> names = new ArrayList<>();
    for (List<String> unit : sizes.values()) {
      syntax.append("(?:|([0-9]+)\\s*(?:").append(anyOf(unit)).append("))\\s*");
      names.add(unit.get(0));
    }
    names.add(units.base().get(0));
    // The engine's point matches any character, so it takes the "2m30" of "2m30s" for a number.
    syntax.append("(?:|([0-9]+(?:|.[0-9]+))\\s*(?:|").append(anyOf(units.base())).append("))\\s*");
    Matcher parts = CachedPatterns.compile(syntax.toString()).matcher(text);
    if (text.isBlank() || !parts.matches()) {
      throw new Rejection(
          ValueText.show(text)
              + " is not a number in the units "
              + String.join(", ", names)
              + ", from the largest down and with no sign");
    }
    String base = parts.group(sizes.size() + 1);
    try {
      long total = 0;
      int group = 1;
      for (long size : sizes.keySet()) {
        String count = parts.group(group++);
        total += count == null ? 0 : Long.parseLong(count) * size;
      }
      if (base != null && base.contains(".")) {
        return (double) total + Double.parseDouble(base);
      }
      return total + (base == null ? 0 : Long.parseLong(base));
    } catch (NumberFormatException e) {
      boolean digits = base == null || Pattern.matches("[0-9.]+", base);
      throw new Rejection(
          ValueText.show(text)
              + (digits
                  ? " is too large"
                  : " is misread by the engine; put a space after each unit"));
    }
  }

  private static String anyOf(List<String> names) {
    List<String> quoted = new ArrayList<>();
    for (String name : names) {
      quoted.add(Pattern.quote(name));
    }
    return String.join("|", quoted);
  }
}
