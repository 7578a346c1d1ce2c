package dev.flowsight.typecheck.values;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Plain values as go-yaml makes them where Go asks for no type. */
public final class GoYaml {
  private GoYaml() {}

  public static @Nullable Object of(Node node) {
    return PlainValues.of(node, GoYaml::scalar);
  }

  /** A date or a time becomes the text that Go writes for it in JSON. */
  public static @Nullable Object scalar(Scalar scalar) {
    Object value = PlainValues.scalar(scalar);
    if (!(value instanceof String text)
        || scalar.style() != Scalar.Style.PLAIN
        || scalar.tag() != null
        || "+-.0123456789".indexOf(text.charAt(0)) < 0) {
      return value;
    }
    return text.length() > 4 && text.charAt(4) == '-' ? timestampOr(text) : numberOr(text);
  }

  /** Go also reads {@code 1_000}, {@code 017}, {@code 0b11} and {@code -0x1F}. */
  private static Object numberOr(String text) {
    String digits = text.replace("_", "");
    Matcher whole = Syntax.WHOLE.matcher(digits);
    if (whole.matches()) {
      String prefix = whole.group(2).toLowerCase(Locale.ROOT);
      int radix =
          switch (prefix) {
            case "0x" -> 16;
            case "0b" -> 2;
            case "0o", "0" -> 8;
            default -> 10;
          };
      try {
        return Long.parseLong(whole.group(1) + whole.group(3), radix);
      } catch (NumberFormatException notOfThisRadix) {
        // 08 is a float.
      }
    }
    return Syntax.REAL.matcher(digits).matches() ? (Object) Double.parseDouble(digits) : text;
  }

  private static String timestampOr(String text) {
    Matcher time = Syntax.TIMESTAMP.matcher(text);
    // Go takes a zone after a "T", and none after a space.
    if (!time.matches() || (time.group(9) != null) != "T".equalsIgnoreCase(time.group(4))) {
      return text;
    }
    String fraction = time.group(8) == null ? "" : time.group(8);
    try {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
          OffsetDateTime.of(
              number(time, 1),
              number(time, 2),
              number(time, 3),
              number(time, 5),
              number(time, 6),
              number(time, 7),
              Integer.parseInt((fraction + "000000000").substring(0, 9)),
              ZoneOffset.of(time.group(9) == null ? "Z" : time.group(9))));
    } catch (DateTimeException noSuchDay) {
      return text;
    }
  }

  private static int number(Matcher time, int group) {
    return time.group(group) == null ? 0 : Integer.parseInt(time.group(group));
  }

  /** Compiled on first use. */
  private static final class Syntax {
    static final Pattern WHOLE = Pattern.compile("([-+]?)(0[xXoObB]?|)(\\p{XDigit}+)");
    static final Pattern REAL = Pattern.compile("[-+]?(\\.\\d+|\\d++(\\.\\d*+)?)([eE][-+]?\\d+)?");
    static final Pattern TIMESTAMP =
        Pattern.compile(
            "(\\d{4})-(\\d\\d?)-(\\d\\d?)"
                + "(?:([Tt]| +)(\\d\\d?):(\\d\\d?):(\\d\\d?)(?:[.,](\\d+))?(Z|[-+]\\d\\d:\\d\\d)?)?");
  }
}
