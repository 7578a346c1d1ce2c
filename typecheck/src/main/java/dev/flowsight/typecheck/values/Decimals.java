package dev.flowsight.typecheck.values;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The decimal digits of a float. */
public final class Decimals {
  private Decimals() {}

  /**
   * The fewest that read back as the number. Java 17's own form is sometimes a digit too long, so
   * each length is tried.
   */
  public static BigDecimal shortest(double finite) {
    for (int count = 1; ; count++) {
      BigDecimal number = rounded(finite, count);
      if (Double.parseDouble(number.toString()) == finite) {
        return number;
      }
    }
  }

  public static BigDecimal rounded(double finite, int digits) {
    return new BigDecimal(finite)
        .round(new MathContext(digits, RoundingMode.HALF_EVEN))
        .stripTrailingZeros();
  }

  /** The power of ten of the first digit. */
  public static int exponent(BigDecimal number) {
    return number.precision() - number.scale() - 1;
  }
}
