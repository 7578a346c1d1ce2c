package dev.flowsight.runner.stepflow.values;

import dev.flowsight.typecheck.values.JsonFields;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Protobuf has only floats, so upstream makes an integer of each whole one that it receives. */
public final class WholeNumbers {
  private WholeNumbers() {}

  public static @Nullable Object restored(@Nullable Object value) {
    if (value instanceof Double number) {
      boolean whole = number == Math.rint(number) && Math.abs(number) < 0x1p63;
      return whole ? (Object) number.longValue() : Double.isFinite(number) ? number : null;
    } else if (value instanceof List<?> items) {
      return items.stream().map(WholeNumbers::restored).toList();
    } else if (value instanceof Map) {
      Map<String, Object> fields = new LinkedHashMap<>();
      JsonFields.map(value).forEach((key, inner) -> fields.put(key, restored(inner)));
      return fields;
    }
    return value;
  }
}
