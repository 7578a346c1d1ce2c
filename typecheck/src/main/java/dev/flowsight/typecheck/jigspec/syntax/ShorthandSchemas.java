package dev.flowsight.typecheck.jigspec.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.jigspec.keys.JigSpecKeys;
import dev.flowsight.typecheck.schemas.DeclaredSchema;
import dev.flowsight.typecheck.schemas.SchemaTypes;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads {@code input} and {@code output_schema} as JSON Schemas, given as plain values. */
public final class ShorthandSchemas {
  private ShorthandSchemas() {}

  /** A mapping of fields to types. */
  public static Map<String, Object> ofFields(Node fields) {
    Map<String, Object> properties = new LinkedHashMap<>();
    List<String> required = new ArrayList<>();
    for (Entry field : fields.entries()) {
      properties.put(field.name(), ofType(field.value()));
      if (new ShorthandField(field).isRequired()) {
        required.add(field.name());
      }
    }
    return Map.of("type", "object", "properties", properties, "required", required);
  }

  public static Object ofOutput(Node schema) {
    return isJsonSchema(schema) ? Objects.requireNonNull(PlainValues.of(schema)) : ofFields(schema);
  }

  /**
   * The docs show no form of {@code output_schema}, so it is a JSON Schema if it looks like one,
   * and else like input.
   */
  public static boolean isJsonSchema(Node schema) {
    return switch (schema.text("type").orElse("")) {
      case "object" ->
          schema.get("properties").orElse(null) instanceof Mapping || schema.entries().size() == 1;
      case "array" -> schema.get("items").orElse(null) instanceof Mapping;
      default ->
          schema.has("$schema")
              || schema.has("$ref")
              || schema.has("anyOf")
              || schema.has("oneOf")
              || schema.has("allOf");
    };
  }

  /** A type that is not one of ours allows anything. */
  private static Map<String, ?> ofType(Node node) {
    if (node instanceof Scalar name) {
      return JigSpecKeys.TYPE_NAMES.contains(name.text()) ? Map.of("type", name.text()) : Map.of();
    } else if (node instanceof Sequence) {
      return Map.of();
    } else if (!isLongForm(node)) {
      return node.entries().isEmpty() ? Map.of() : ofFields(node);
    }
    Map<String, @Nullable Object> schema = new LinkedHashMap<>();
    for (Entry entry : node.entries()) {
      switch (entry.name()) {
        case "type" ->
            schema.putAll(entry.value() instanceof Scalar ? ofType(entry.value()) : Map.of());
        case "items" -> schema.put("items", ofType(entry.value()));
        case "properties" -> schema.put("properties", ofFields(entry.value()).get("properties"));
        case "description", "default", "enum" ->
            schema.put(entry.name(), PlainValues.of(entry.value()));
        default -> {}
      }
    }
    return schema;
  }

  private static boolean isLongForm(Node node) {
    return node.has("type")
        || node.has("default")
        || node.has("required")
        || (node.has("description") && node.entries().size() == 1);
  }

  /** A model is asked for the listed fields only, so a read of another is taken for a mistake. */
  public static Type typeOf(Object schema) {
    return SchemaTypes.of(DeclaredSchema.closedInPlace(schema));
  }
}
