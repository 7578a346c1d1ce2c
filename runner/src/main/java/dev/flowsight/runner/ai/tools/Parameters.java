package dev.flowsight.runner.ai.tools;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Spells the JSON Schema of a tool's arguments. */
public final class Parameters {
  private final Map<String, Object> properties = new LinkedHashMap<>();
  private final List<String> required = new ArrayList<>();

  /** A required string. */
  public Parameters text(String name, String description) {
    required.add(name);
    return optional(name, "string", description);
  }

  /** An argument of a JSON type; an array holds strings. */
  public Parameters optional(String name, String type, String description) {
    Map<String, Object> property = new LinkedHashMap<>();
    property.put("type", type);
    property.put("description", description);
    if (type.equals("array")) {
      property.put("items", Map.of("type", "string"));
    }
    properties.put(name, property);
    return this;
  }

  public Map<String, Object> schema() {
    Map<String, Object> schema = new LinkedHashMap<>();
    schema.put("type", "object");
    schema.put("properties", properties);
    schema.put("required", required);
    return schema;
  }
}
