package dev.flowsight.typecheck.schemas;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.lowering.Lowering;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON Schema that is written in a workflow: its faults, and its type for a reader. */
public final class DeclaredSchema {
  private static final List<String> COMBINING = List.of("allOf", "anyOf", "oneOf");

  private DeclaredSchema() {}

  /**
   * Reports the keywords that check nothing: the misspelt, and those that flowsight cannot hold a
   * value to.
   */
  public static void checkKeywords(Lowering lower, Node schema) {
    MisspeltKeywords.report(lower, schema);
    UncheckedKeywords.report(lower, schema);
  }

  /**
   * The schema, a plain value, in which every object that lists properties is taken to have no
   * others.
   */
  public static @Nullable Object closed(@Nullable Object schema) {
    if (schema instanceof List<?> list) {
      List<@Nullable Object> items = new ArrayList<>();
      for (Object item : list) {
        items.add(closed(item));
      }
      return items;
    }
    if (!(schema instanceof Map<?, ?> map)) {
      return schema;
    }
    Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      boolean isData = "default".equals(entry.getKey()) || "const".equals(entry.getKey());
      copy.put(entry.getKey(), isData ? entry.getValue() : closed(entry.getValue()));
    }
    // With a word under "type", this is the schema of a field that is named "properties".
    boolean isField =
        map.get("properties") instanceof Map<?, ?> properties
            && properties.get("type") instanceof String;
    return isField || map.containsKey("if") ? copy : close(copy);
  }

  /**
   * The same, but only through {@code properties} and {@code items}, so that definitions and
   * alternatives stay open. An {@code if} does not keep an object open here.
   */
  public static @Nullable Object closedInPlace(@Nullable Object schema) {
    if (!(schema instanceof Map<?, ?> map)) {
      return schema;
    }
    Map<Object, @Nullable Object> copy = new LinkedHashMap<>(map);
    if (map.containsKey("items")) {
      copy.put("items", closedInPlace(map.get("items")));
    }
    if (map.get("properties") instanceof Map<?, ?> properties) {
      Map<Object, @Nullable Object> fields = new LinkedHashMap<>();
      for (Map.Entry<?, ?> property : properties.entrySet()) {
        fields.put(property.getKey(), closedInPlace(property.getValue()));
      }
      copy.put("properties", fields);
    }
    return close(copy);
  }

  private static Object close(Map<Object, @Nullable Object> object) {
    if (object.get("properties") instanceof Map<?, ?> properties
        && !properties.isEmpty()
        && Collections.disjoint(object.keySet(), COMBINING)) {
      object.putIfAbsent("additionalProperties", false);
    }
    return object;
  }
}
