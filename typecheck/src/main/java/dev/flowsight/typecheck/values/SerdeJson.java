package dev.flowsight.typecheck.values;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON spelt byte for byte as Rust's serde_json spells it, for text that is hashed or compared. */
public final class SerdeJson {
  private final StringBuilder out = new StringBuilder();
  private final String plus;

  private SerdeJson(String plus) {
    this.plus = plus;
  }

  public static String write(@Nullable Object value) {
    return write(value, true);
  }

  /** Older releases of serde_json write a positive exponent without its sign. */
  public static String write(@Nullable Object value, boolean signsExponents) {
    SerdeJson json = new SerdeJson(signsExponents ? "+" : "");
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

  private String shortest(double number) {
    if (!Double.isFinite(number) || number == 0) {
      return number == 0 ? Double.toString(number) : "null";
    }
    BigDecimal rounded = Decimals.shortest(Math.abs(number));
    String sign = number < 0 ? "-" : "";
    int exponent = Decimals.exponent(rounded);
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
