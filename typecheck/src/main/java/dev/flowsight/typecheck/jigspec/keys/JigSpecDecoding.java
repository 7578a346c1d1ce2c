package dev.flowsight.typecheck.jigspec.keys;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import org.jspecify.annotations.Nullable;

/** Parts of the docs are not known, so an unknown key is no evidence of a mistake. */
public final class JigSpecDecoding extends Decoding {
  @Override
  public Severity unknownKey(boolean nearMiss) {
    return nearMiss ? Severity.WARNING : Severity.HINT;
  }

  @Override
  public Severity repeatedKey(Type mapping) {
    return Severity.ERROR;
  }

  @Override
  public boolean isAbsent(Node value, Type expected) {
    return value instanceof Scalar scalar
        && (scalar.isNull()
            || (scalar.text().isEmpty()
                && !expected.is(JigSpecRole.GATE_VALUE)
                && (expected instanceof Type.Text || expected.is(JigSpecRole.ACTION))));
  }

  /** The docs call two more keys required and then leave them out, which draws only a warning. */
  @Override
  public boolean isNeeded(Field field) {
    return super.isNeeded(field)
        && !field.type().is(JigSpecRole.PIPELINE_NAME)
        && !field.type().is(JigSpecRole.OUTPUT_NAMES);
  }

  @Override
  public @Nullable Field field(Type.Struct struct, String key) {
    return super.field(struct, key.equals("trigger") ? "triggers" : key);
  }

  @Override
  public @Nullable Object convert(Scalar scalar, Type expected) {
    return expected instanceof Type.Text || expected instanceof Type.Choice
        ? scalar.text()
        : super.convert(scalar, expected);
  }
}
