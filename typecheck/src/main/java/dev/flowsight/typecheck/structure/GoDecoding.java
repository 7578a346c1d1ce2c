package dev.flowsight.typecheck.structure;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.GoYaml;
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
    Object value = GoYaml.scalar(scalar);
    return wanted instanceof Type.Int && value instanceof Double real && Math.abs(real) < 9.2e18
        ? (Object) real.longValue()
        : value;
  }
}
