package dev.flowsight.typecheck.structure;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import org.jspecify.annotations.Nullable;

/** How go-yaml v3 fills Go structs: null is absent, and any scalar can be a string. */
public class GoDecoding extends Decoding {
  @Override
  public @Nullable Severity repeatedKey(Type mapping) {
    return Severity.ERROR;
  }

  @Override
  public boolean isAbsent(Node value, Type expected) {
    return GoMapping.isNull(value);
  }

  @Override
  public @Nullable Object convert(Scalar scalar, Type expected) {
    Type wanted = expected instanceof Type.Choice choice ? choice.base() : expected;
    if (wanted instanceof Type.Text) {
      return scalar.text();
    }
    if (wanted == Type.BOOL) {
      return switch (scalar.text()) {
        case "y", "Y", "yes", "Yes", "YES", "on", "On", "ON" -> Boolean.TRUE;
        case "n", "N", "no", "No", "NO", "off", "Off", "OFF" -> Boolean.FALSE;
        default -> PlainValues.scalar(scalar);
      };
    }
    Object value = PlainValues.scalar(scalar);
    if (value instanceof String text
        && scalar.style() == Scalar.Style.PLAIN
        && scalar.tag() == null) {
      value = goNumber(text);
    }
    return wanted instanceof Type.Int && value instanceof Double real && Math.abs(real) < 9.2e18
        ? (Object) real.longValue()
        : value;
  }

  /** Go also reads {@code 1_000}, {@code 017}, {@code 0b11} and {@code -0x1F}. */
  private static Object goNumber(String text) {
    String digits = text.replace("_", "");
    if (digits.isEmpty() || "+-0123456789".indexOf(text.charAt(0)) < 0) {
      return text;
    }
    try {
      return digits.startsWith("0b") ? Long.parseLong(digits.substring(2), 2) : Long.decode(digits);
    } catch (NumberFormatException notWhole) {
      return digits.matches("[-+]?[0-9]+(\\.[0-9]*)?") ? (Object) Double.parseDouble(digits) : text;
    }
  }
}
