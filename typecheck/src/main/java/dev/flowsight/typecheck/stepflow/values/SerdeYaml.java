package dev.flowsight.typecheck.stepflow.values;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.values.PlainValues;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Plain values as upstream's YAML library makes them, whose numbers are not the core schema's. */
public final class SerdeYaml {
  private SerdeYaml() {}

  public static @Nullable Object of(Node node) {
    return PlainValues.of(node, SerdeYaml::scalar);
  }

  /** A value ends up as JSON, in which {@code .inf} and {@code .nan} are null. */
  public static @Nullable Object scalar(Scalar written) {
    Scalar scalar = unquotedByTag(written);
    Object core = PlainValues.scalar(scalar);
    if (!mayBeNumber(scalar)) {
      return core;
    }
    String text = scalar.text();
    BigInteger whole = integer(text);
    if (whole != null) {
      return whole.bitLength() < 64 && !scalar.hasTag("!!float")
          ? (Object) whole.longValue()
          : (Object) whole.doubleValue();
    }
    if (core instanceof Double number && !Double.isFinite(number)) {
      return Character.isLetter(text.charAt(text.length() - 1)) ? null : text;
    }
    return core instanceof Long ? text : core;
  }

  /** Whether the library reads it as an integer of 128 bits, which JSON cannot hold. */
  public static boolean isOversized(Scalar scalar) {
    BigInteger whole =
        scalar.text().length() > 18 && mayBeNumber(scalar) ? integer(scalar.text()) : null;
    int bits = whole == null ? 0 : whole.bitLength() + (whole.signum() < 0 ? 1 : 0);
    return bits > 64 && bits <= 128;
  }

  private static Scalar unquotedByTag(Scalar scalar) {
    return scalar.hasTag("!!int") || scalar.hasTag("!!float") || scalar.hasTag("!!bool")
        ? new Scalar(
            scalar.text(),
            Scalar.Style.PLAIN,
            scalar.span(),
            scalar.tag(),
            scalar.broken(),
            scalar.offsets())
        : scalar;
  }

  private static boolean mayBeNumber(Scalar scalar) {
    return scalar.style() == Scalar.Style.PLAIN
        && !scalar.isAbsent()
        && "0123456789+-.".indexOf(scalar.text().charAt(0)) >= 0
        && !scalar.hasTag("!!str");
  }

  /** A sign, and digits in base 2, 8, 10 or 16. A decimal has no leading zero. */
  private static @Nullable BigInteger integer(String text) {
    String unsigned = text.startsWith("-") || text.startsWith("+") ? text.substring(1) : text;
    int radix =
        unsigned.startsWith("0x")
            ? 16
            : unsigned.startsWith("0o") ? 8 : unsigned.startsWith("0b") ? 2 : 10;
    String digits = radix == 10 ? unsigned : unsigned.substring(2);
    if (digits.isEmpty()
        || digits.length() > 128
        || (radix == 10 && digits.length() > 1 && digits.startsWith("0"))) {
      return null;
    }
    for (int i = 0; i < digits.length(); i++) {
      if (digits.charAt(i) > 'f' || Character.digit(digits.charAt(i), radix) < 0) {
        return null;
      }
    }
    return new BigInteger(text.startsWith("-") ? "-" + digits : digits, radix);
  }
}
