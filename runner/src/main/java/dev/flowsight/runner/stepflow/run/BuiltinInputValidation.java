package dev.flowsight.runner.stepflow.run;

import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Assignability;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import dev.flowsight.typecheck.values.SerdeJson;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds a built-in's input to the keys that the checker declares for it. */
final class BuiltinInputValidation {
  private BuiltinInputValidation() {}

  static void require(@Nullable Object value, Type type, String name) throws ComponentError {
    Type expected = Types.alternatives(type).get(0);
    if (Types.isVague(expected)
        || (value == null && Types.alternatives(type).contains(Type.NULL))) {
      return;
    }
    if (expected instanceof Type.Struct struct && value instanceof Map<?, ?> map) {
      for (Field field : struct.fields().values()) {
        if (map.containsKey(field.name())) {
          require(map.get(field.name()), field.type(), Spelling.quote(field.name()));
        } else if (field.required()) {
          throw new ComponentError(
              ErrorCode.INVALID_INPUT, name + " lacks " + Spelling.quote(field.name()));
        }
      }
    } else if (expected instanceof Type.ListOf list && value instanceof List<?> items) {
      for (Object item : items) {
        require(item, list.items(), "an item of " + name);
      }
    } else if (!fits(value, expected)) {
      String found =
          value instanceof Map || value instanceof List
              ? Types.phrase(PlainValues.typeOf(value))
              : SerdeJson.write(value);
      throw new ComponentError(
          ErrorCode.INVALID_INPUT,
          name
              + " must be "
              + (expected instanceof Type.Int ? "a whole number from 0" : Types.phrase(expected))
              + ", and is "
              + found);
    }
  }

  private static boolean fits(@Nullable Object value, Type expected) {
    if (expected instanceof Type.Choice choice) {
      return value instanceof String && choice.options().containsKey(value);
    } else if (expected instanceof Type.Int) {
      return value instanceof Long number && number >= 0;
    }
    return Assignability.mismatch(PlainValues.typeOf(value), expected).isEmpty();
  }
}
