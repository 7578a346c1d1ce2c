package dev.flowsight.typecheck.cel;

import com.google.common.primitives.UnsignedLong;
import dev.flowsight.typecheck.values.Durations;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;

/** The conversions from and to a string in which Go's spelling is not Java's. */
final class TextConversions {
  private static final String DECIMAL = "([0-9_]++\\.?|\\.[0-9])[0-9_]*([eE][+-]?[0-9_]+)?";
  private static final String STRAY_UNDERSCORE = ".*((?<![0-9])_|_(?![0-9])).*";
  private static final String HEXADECIMAL = "0[xX][0-9a-fA-F.]+[pP][+-]?[0-9]+";
  private static final String RFC_3339 =
      "[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{1,2}:[0-9]{2}:[0-9]{2}([.,][0-9]+)?(Z|[+-][0-9]{2}:[0-9]{2})";

  private TextConversions() {}

  /** Null if the text is no such value. */
  static @Nullable Object read(String conversion, String text) {
    try {
      return switch (conversion) {
        case "bool" ->
            text.matches("1|t|T|true|True|TRUE")
                ? Boolean.TRUE
                : text.matches("0|f|F|false|False|FALSE") ? Boolean.FALSE : null;
        case "int" -> text.matches("[+-]?[0-9]+") ? Long.valueOf(text) : null;
        case "uint" -> text.matches("[0-9]+") ? UnsignedLong.valueOf(text) : null;
        case "double" -> real(text);
        case "duration" -> Durations.parse(text).orElse(null);
        default -> text.matches(RFC_3339) ? time(text) : null;
      };
    } catch (NumberFormatException | DateTimeParseException e) {
      return null;
    }
  }

  private static @Nullable Double real(String text) {
    if (text.matches("(?i)[+-]?inf(inity)?")) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    } else if (text.equalsIgnoreCase("nan")) {
      return Double.NaN;
    } else if (!text.matches("[+-]?(" + DECIMAL + "|" + HEXADECIMAL + ")")
        || text.matches(STRAY_UNDERSCORE)) {
      return null;
    }
    double number = Double.parseDouble(text.replace("_", ""));
    return Double.isFinite(number) ? number : null;
  }

  private static @Nullable Instant time(String text) {
    String strict =
        text.replace(',', '.')
            .replaceFirst("T([0-9]:)", "T0$1")
            .replaceFirst("(\\.[0-9]{9})[0-9]+", "$1");
    Instant time = OffsetDateTime.parse(strict).toInstant();
    int year = time.atOffset(ZoneOffset.UTC).getYear();
    return year >= 1 && year <= 9999 ? time : null;
  }

  /** Null for a value that both languages write alike. */
  static @Nullable String write(Object value) {
    if (value instanceof Duration span) {
      return BigDecimal.valueOf(span.toNanos() / 1e9).stripTrailingZeros().toPlainString() + "s";
    } else if (value instanceof Instant time) {
      return time.toString().replaceFirst("(\\.[0-9]*[1-9])0+Z", "$1Z");
    }
    return value instanceof Double number ? goText(number) : null;
  }

  /** Go's {@code %g}: 3.0 is "3", and an exponent shows from 1e6 and below 1e-4. */
  private static String goText(double number) {
    if (!Double.isFinite(number)) {
      return Double.isNaN(number) ? "NaN" : number > 0 ? "+Inf" : "-Inf";
    }
    if (number == 0) {
      return 1 / number < 0 ? "-0" : "0";
    }
    BigDecimal decimal = BigDecimal.valueOf(number).stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    if (exponent >= -4 && exponent < 6) {
      return decimal.toPlainString();
    }
    String digits = (Math.abs(exponent) < 10 ? "0" : "") + Math.abs(exponent);
    return decimal.movePointLeft(exponent).stripTrailingZeros().toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + digits;
  }
}
