package dev.flowsight.typecheck.cases.keys;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import org.jspecify.annotations.Nullable;

/** How a result is read that a mock chooses or a case expects. */
public class ResultDecoding extends Decoding {
  /** The type that this value must have where {@code declared}, which is resolved, is wanted. */
  public Type expected(Node value, Type declared) {
    // Keys are compared as text, whatever their type.
    return declared instanceof Type.MapOf map && !(map.keys() instanceof Type.Choice)
        ? new Type.MapOf(Type.text(), map.values(), map.min(), map.max())
        : declared;
  }

  /** A null keeps a required field from being filled in. */
  public boolean mayBeNull(Field field) {
    return !isNeeded(field)
        || Types.isVague(field.type())
        || Types.alternatives(field.type()).contains(Type.NULL);
  }

  @Override
  public boolean isAbsent(Node value, Type expected) {
    return value instanceof Scalar scalar && scalar.isNull();
  }

  @Override
  public @Nullable Object convert(Scalar scalar, Type expected) {
    Object value = PlainValues.scalar(scalar);
    boolean isWord = expected instanceof Type.Choice choice && choice.base() instanceof Type.Text;
    return isWord || expected.is(CaseRole.ANY_SCALAR) ? String.valueOf(value) : value;
  }
}
