package dev.flowsight.typecheck.arcaflow.keys;

import dev.flowsight.typecheck.arcaflow.values.CachedPatterns;
import dev.flowsight.typecheck.names.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Why the engine refuses a schema that a plugin's own SDK accepts. A key that is simply left out
 * does not count, since a stored schema may be an abridged one.
 */
public record SchemaRefusal(String reason, String cure) {
  private static final String CHANGE_PLUGIN = "no workflow can use the plugin until it is changed";

  /** {@code schema} is the mapping that holds {@code steps}, and {@code plugin} is read from it. */
  public static Optional<SchemaRefusal> of(@Nullable Object schema, PluginSchema plugin) {
    Optional<String> discriminator = Discriminators.firstFault(plugin);
    if (discriminator.isPresent()) {
      return Optional.of(
          new SchemaRefusal(
              discriminator.get(),
              "use a release of the plugin that is built on SDK 0.14 or later"));
    }
    List<String> faults = new ArrayList<>();
    for (SchemaData step : new SchemaData(schema, List.of()).get("steps").entries().values()) {
      scope(step.get("input"), faults);
      for (SchemaData output : step.get("outputs").entries().values()) {
        scope(output.get("schema"), faults);
      }
    }
    return faults.isEmpty()
        ? Optional.empty()
        : Optional.of(new SchemaRefusal(faults.get(0), CHANGE_PLUGIN));
  }

  private static void scope(SchemaData scope, List<String> faults) {
    Map<String, SchemaData> objects = scope.get("objects").entries();
    for (SchemaData object : objects.values()) {
      object(object, objects.keySet(), faults);
    }
  }

  private static void object(SchemaData object, Set<String> objects, List<String> faults) {
    for (Map.Entry<String, SchemaData> property : object.get("properties").entries().entrySet()) {
      int before = faults.size();
      type(property.getValue().get("type"), objects, faults);
      if (faults.size() > before) {
        String name = Spelling.quote(object.text("id") + "." + property.getKey());
        faults.set(before, "in " + name + ", " + faults.get(before));
      }
    }
  }

  private static void type(SchemaData type, Set<String> objects, List<String> faults) {
    switch (type.text("type_id")) {
      case "integer" -> {
        if (type.text("min").startsWith("-") || type.text("max").startsWith("-")) {
          faults.add("an integer has a negative bound");
        }
      }
      case "string" -> {
        String pattern = type.text("pattern");
        Optional<String> fault =
            pattern.isEmpty() ? Optional.empty() : CachedPatterns.fault(pattern);
        if (fault.isPresent()) {
          faults.add("the pattern is not RE2: " + fault.get());
        }
      }
      case "map" -> {
        String keys = type.get("keys").text("type_id");
        if (keys.startsWith("enum")) {
          faults.add("a map's keys are an " + keys + ", and not a string or an integer");
        }
        type(type.get("keys"), objects, faults);
        type(type.get("values"), objects, faults);
      }
      case "ref" -> {
        if (type.text("namespace").isEmpty() && !objects.contains(type.text("id"))) {
          faults.add("no object is named " + Spelling.quote(type.text("id")));
        }
      }
      case "one_of_string", "one_of_int" -> {
        for (SchemaData member : type.get("types").entries().values()) {
          type(member, objects, faults);
        }
      }
      case "list" -> type(type.get("items"), objects, faults);
      case "object" -> object(type, objects, faults);
      case "scope" -> scope(type, faults);
      default -> {}
    }
  }
}
