package dev.flowsight.typecheck.arcaflow.values;

import dev.flowsight.typecheck.values.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Reads, writes and raises floats with the results that the engine gets from Go. */
public final class Floats {
  private static final int FRACTION_BITS = 52;

  private Floats() {}

  /** The shortest digits that read back exactly, with no exponent. */
  static String plain(double value) {
    return format(value, 'f', -1);
  }

  /** Like {@link #plain}, but a whole number keeps its point. */
  public static String withPoint(double value) {
    String text = plain(value);
    return Double.isFinite(value) && text.indexOf('.') < 0 ? text + ".0" : text;
  }

  /** Go's float syntax; empty for other text and for a number out of range. */
  public static OptionalDouble parse(String text) {
    if (text.isEmpty()) {
      return OptionalDouble.empty();
    }
    String lower = text.toLowerCase(Locale.ROOT);
    switch (lower) {
      case "inf", "+inf", "infinity", "+infinity":
        return OptionalDouble.of(Double.POSITIVE_INFINITY);
      case "-inf", "-infinity":
        return OptionalDouble.of(Double.NEGATIVE_INFINITY);
      case "nan":
        return OptionalDouble.of(Double.NaN);
      default:
        lower = lower.indexOf('_') < 0 ? lower : Syntax.SEPARATOR.matcher(lower).replaceAll("");
        if (!Syntax.NUMBER.matcher(lower).matches()) {
          return OptionalDouble.empty();
        }
        double value = Double.parseDouble(lower);
        return Double.isInfinite(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
  }

  /** A negative precision asks for the shortest exact digits. */
  static String format(double value, char letter, int precision) {
    if (Double.isNaN(value)) {
      return "NaN";
    } else if (Double.isInfinite(value)) {
      return value > 0 ? "+Inf" : "-Inf";
    }
    double size = Math.abs(value);
    String sign = Math.copySign(1, value) < 0 ? "-" : "";
    return switch (letter) {
      case 'f' -> sign + fixed(size, precision);
      case 'e' -> sign + scientific(size, precision);
      case 'g' -> sign + general(size, precision);
      case 'x' -> sign + hexadecimal(size, precision);
      case 'b' -> sign + binary(size);
      case 'E', 'G', 'X' ->
          format(value, Character.toLowerCase(letter), precision).toUpperCase(Locale.ROOT);
      default -> "%" + letter;
    };
  }

  /** Toward zero; what does not fit becomes the smallest integer, as on amd64. */
  static long truncate(double value) {
    return value >= -0x1p63 && value < 0x1p63 ? (long) value : Long.MIN_VALUE;
  }

  /** Go multiplies whole powers out, which rounds differently from {@link Math#pow}. */
  static double power(double base, double exponent) {
    if (base == 1 || (base == -1 && Double.isInfinite(exponent))) {
      return 1;
    }
    double estimate = StrictMath.pow(base, exponent);
    double size = Math.abs(estimate);
    if (exponent != Math.rint(exponent) || !(size > 1e-300 && size < 1e300)) {
      return estimate;
    }
    double product = 1;
    double square = base;
    for (long rest = (long) Math.abs(exponent); rest > 0; rest >>= 1) {
      product *= (rest & 1) == 1 ? square : 1;
      square *= square;
    }
    return Math.abs(exponent) >= 0x1p63 ? estimate : exponent < 0 ? 1 / product : product;
  }

  private static String fixed(double size, int decimals) {
    return decimals < 0
        ? digits(size, -1).toPlainString()
        : new BigDecimal(size).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  private static String scientific(double size, int decimals) {
    return scientific(digits(size, decimals < 0 ? -1 : decimals + 1), decimals);
  }

  private static String scientific(BigDecimal number, int decimals) {
    String digits = number.unscaledValue().toString();
    String fraction = digits.substring(1) + "0".repeat(Math.max(0, decimals + 1 - digits.length()));
    return digits.charAt(0) + point(fraction) + "e" + signed(Decimals.exponent(number));
  }

  private static String general(double size, int precision) {
    int wanted = precision == 0 ? 1 : precision;
    BigDecimal number = digits(size, wanted);
    int exponent = Decimals.exponent(number);
    return exponent < -4 || exponent >= (wanted < 0 ? 6 : wanted)
        ? scientific(number, -1)
        : number.toPlainString();
  }

  private static String hexadecimal(double size, int decimals) {
    long mantissa = mantissa(size);
    int shift = mantissa == 0 ? 0 : Long.numberOfLeadingZeros(mantissa) - (63 - FRACTION_BITS);
    int exponent = mantissa == 0 ? 0 : Math.max(Math.getExponent(size), -1022) - shift;
    mantissa <<= shift;
    if (decimals >= 0 && decimals < FRACTION_BITS / 4) {
      int dropped = FRACTION_BITS - 4 * decimals;
      mantissa = (long) Math.rint(Math.scalb((double) mantissa, -dropped)) << dropped;
      if (mantissa >> FRACTION_BITS == 2) {
        mantissa >>= 1;
        exponent++;
      }
    }
    String fraction = Long.toHexString(mantissa | 1L << FRACTION_BITS).substring(1);
    while (fraction.endsWith("0")) {
      fraction = fraction.substring(0, fraction.length() - 1);
    }
    fraction += "0".repeat(Math.max(0, decimals - fraction.length()));
    return (mantissa == 0 ? "0x0" : "0x1") + point(fraction) + "p" + signed(exponent);
  }

  private static String binary(double size) {
    int exponent = Math.max(Math.getExponent(size), -1022) - FRACTION_BITS;
    return mantissa(size) + (exponent < 0 ? "p" : "p+") + exponent;
  }

  private static long mantissa(double size) {
    long fraction = Double.doubleToLongBits(size) & (1L << FRACTION_BITS) - 1;
    return size >= Double.MIN_NORMAL ? fraction | 1L << FRACTION_BITS : fraction;
  }

  private static BigDecimal digits(double size, int count) {
    return count > 0 ? Decimals.rounded(size, count) : Decimals.shortest(size);
  }

  private static String point(String fraction) {
    return fraction.isEmpty() ? "" : "." + fraction;
  }

  private static String signed(int exponent) {
    return (exponent < 0 ? "-" : "+") + (Math.abs(exponent) < 10 ? "0" : "") + Math.abs(exponent);
  }

  /** Compiled on first use. */
  private static final class Syntax {
    static final Pattern SEPARATOR = Pattern.compile("(?<=[\\da-dfx])_(?=[\\da-df])");
    static final Pattern NUMBER =
        Pattern.compile(
            "[+-]?(?:(?:\\d++\\.?\\d*+|\\.\\d++)(?:e[+-]?\\d++)?"
                + "|0x(?:[\\da-f]++\\.?[\\da-f]*+|\\.[\\da-f]++)p[+-]?\\d++)");
  }
}
