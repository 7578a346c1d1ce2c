package dev.flowsight.typecheck.schemas;

import dev.flowsight.typecheck.values.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a schema of any draft as one self-contained draft 7 schema, which is the newest that
 * everit reads. A reference that leads outside the document, or nowhere, accepts anything.
 */
final class Draft7 {
  private static final Set<String> SCHEMA =
      Set.of(
          "items",
          "additionalItems",
          "additionalProperties",
          "contains",
          "propertyNames",
          "not",
          "if",
          "then",
          "else",
          "allOf",
          "anyOf",
          "oneOf",
          "prefixItems");
  private static final Set<String> SCHEMAS_BY_NAME =
      Set.of(
          "properties",
          "patternProperties",
          "dependencies",
          "dependentSchemas",
          "dependentRequired");
  private static final Set<String> DROPPED =
      Set.of("$schema", "$id", "id", "$ref", "$defs", "definitions", "default", "examples");

  private final @Nullable Object root;
  private final List<String> pointers = new ArrayList<>();

  private Draft7(@Nullable Object root) {
    this.root = root;
  }

  static Map<String, @Nullable Object> rewrite(@Nullable Object schema, @Nullable Object root) {
    Draft7 draft = new Draft7(root);
    Object body = draft.schema(schema == null ? Map.of() : schema);
    Map<String, @Nullable Object> definitions = new LinkedHashMap<>();
    for (int i = 0; i < draft.pointers.size(); i++) {
      definitions.put("d" + i, draft.schema(SchemaTypes.follow(root, draft.pointers.get(i))));
    }
    return Json.object("allOf", Collections.singletonList(body), "definitions", definitions);
  }

  private @Nullable Object schema(@Nullable Object value) {
    if (value instanceof List<?> list) {
      List<@Nullable Object> all = new ArrayList<>();
      list.forEach(item -> all.add(schema(item)));
      return all;
    }
    if (!(value instanceof Map<?, ?> map)) {
      return value;
    }
    Map<String, @Nullable Object> result = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      String key = String.valueOf(entry.getKey());
      if (SCHEMAS_BY_NAME.contains(key) && entry.getValue() instanceof Map<?, ?> named) {
        Map<String, @Nullable Object> inner = new LinkedHashMap<>();
        named.forEach((name, schema) -> inner.put(String.valueOf(name), schema(schema)));
        result.put(key.startsWith("dependent") ? "dependencies" : key, inner);
      } else if (!DROPPED.contains(key)) {
        result.put(key, SCHEMA.contains(key) ? schema(entry.getValue()) : entry.getValue());
      }
    }
    if (result.containsKey("prefixItems")) {
      Object rest = result.put("items", result.remove("prefixItems"));
      result.put("additionalItems", rest == null ? Boolean.TRUE : rest);
    }
    if (map.get("$ref") instanceof String pointer && SchemaTypes.follow(root, pointer) != null) {
      if (!pointers.contains(pointer)) {
        pointers.add(pointer);
      }
      return Map.of(
          "allOf", List.of(Map.of("$ref", "#/definitions/d" + pointers.indexOf(pointer)), result));
    }
    return result;
  }
}
