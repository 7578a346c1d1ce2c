package dev.flowsight.typecheck.zenflow.values;

import dev.flowsight.typecheck.names.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The part of JSON Schema that upstream enforces on a result: {@code required}, a single {@code
 * type}, {@code properties} and {@code items}. A full validator would fail steps that pass there.
 */
public final class SubmittedResultCheck {
  private static final double LARGEST_EXACT = 1L << 53;

  private final boolean whole;

  private SubmittedResultCheck(boolean whole) {
    this.whole = whole;
  }

  public static Optional<String> problem(Map<?, ?> result, Map<?, ?> schema) {
    return Optional.ofNullable(new SubmittedResultCheck(true).object(result, schema, ""));
  }

  /** Whether it has no problem but missing fields, which a mock run fills in. */
  public static boolean hasRightTypes(Map<?, ?> result, Map<?, ?> schema) {
    return new SubmittedResultCheck(false).object(result, schema, "") == null;
  }

  private @Nullable String object(Map<?, ?> value, Map<?, ?> schema, String path) {
    if (whole && schema.containsKey("required")) {
      if (!(schema.get("required") instanceof List<?> names)) {
        return "the schema's \"required\" is not a list";
      }
      for (Object name : names) {
        if (!value.containsKey(name)) {
          return "the required field " + Spelling.quote(path + name) + " is missing";
        }
      }
    }
    if (schema.get("properties") instanceof Map<?, ?> properties) {
      for (Map.Entry<?, ?> property : properties.entrySet()) {
        if (value.containsKey(property.getKey())
            && property.getValue() instanceof Map<?, ?> inner) {
          String problem = value(value.get(property.getKey()), inner, path + property.getKey());
          if (problem != null) {
            return problem;
          }
        }
      }
    }
    return null;
  }

  private @Nullable String value(@Nullable Object value, Map<?, ?> schema, String path) {
    String type = schema.get("type") instanceof String one ? one : "";
    boolean fits =
        switch (type) {
          case "boolean" -> value instanceof Boolean;
          case "string" -> value instanceof String;
          case "number" -> value instanceof Number;
          case "integer" -> value instanceof Number n && n.doubleValue() % 1 == 0;
          case "object" -> value instanceof Map;
          case "array" -> value instanceof List;
          case "null" -> value == null;
          default -> true;
        };
    if (!fits) {
      return Spelling.quote(path) + " must be of type " + type;
    }
    if (type.equals("integer")
        && value instanceof Number n
        && Math.abs(n.doubleValue()) > LARGEST_EXACT) {
      return Spelling.quote(path) + " is beyond 2^53, the largest integer that zenflow takes";
    }
    if (value instanceof Map<?, ?> map) {
      return object(map, schema, path + ".");
    }
    if (type.equals("array")
        && value instanceof List<?> list
        && schema.get("items") instanceof Map<?, ?> items) {
      for (int i = 0; i < list.size(); i++) {
        String problem = value(list.get(i), items, path + "[" + i + "]");
        if (problem != null) {
          return problem;
        }
      }
    }
    return null;
  }
}
