package dev.flowsight.runner.stepflow.values;

import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON spelt byte for byte as upstream spells it, because a blob's id is the hash of this text. */
public final class CompactJson {
  private final StringBuilder out = new StringBuilder();
  private final String plus;

  private CompactJson(String plus) {
    this.plus = plus;
  }

  public static String write(@Nullable Object value) {
    return write(value, Generation.NEW);
  }

  /** Since 0.9 a positive exponent has its sign. */
  public static String write(@Nullable Object value, Generation generation) {
    CompactJson json = new CompactJson(generation == Generation.NEW ? "+" : "");
    json.append(value);
    return json.out.toString();
  }

  private void append(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      out.append('{');
      String comma = "";
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.append(comma);
        quote(String.valueOf(entry.getKey()));
        out.append(':');
        append(entry.getValue());
        comma = ",";
      }
      out.append('}');
    } else if (value instanceof List<?> list) {
      out.append('[');
      for (int i = 0; i < list.size(); i++) {
        out.append(i == 0 ? "" : ",");
        append(list.get(i));
      }
      out.append(']');
    } else if (value instanceof String text) {
      quote(text);
    } else {
      out.append(value instanceof Double number ? shortest(number) : value);
    }
  }

  private void quote(String text) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int escape = "\"\\\b\f\n\r\t".indexOf(c);
      if (escape >= 0) {
        out.append('\\').append("\"\\bfnrt".charAt(escape));
      } else if (c < ' ') {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }

  /** The fewest digits that read back as the number; Java 17's own spelling can be longer. */
  private String shortest(double number) {
    if (!Double.isFinite(number) || number == 0) {
      return number == 0 ? Double.toString(number) : "null";
    }
    BigDecimal exact = new BigDecimal(Math.abs(number));
    BigDecimal rounded = exact;
    for (int precision = 1; precision <= 17; precision++) {
      rounded =
          exact
              .round(new MathContext(precision, java.math.RoundingMode.HALF_EVEN))
              .stripTrailingZeros();
      if (Double.parseDouble(rounded.toString()) == Math.abs(number)) {
        break;
      }
    }
    String sign = number < 0 ? "-" : "";
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -5 && exponent < 16) {
      return sign + rounded.toPlainString() + (rounded.scale() > 0 ? "" : ".0");
    }
    return sign
        + rounded.movePointLeft(exponent).toPlainString()
        + "e"
        + (exponent > 0 ? plus : "")
        + exponent;
  }

  /** Reads what a plugin or a stored file holds. */
  public static @Nullable Object read(String text) throws IOException {
    try {
      return Json.read(text);
    } catch (Json.Malformed e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
