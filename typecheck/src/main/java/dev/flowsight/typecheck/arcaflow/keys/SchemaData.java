package dev.flowsight.typecheck.arcaflow.keys;

import dev.flowsight.typecheck.arcaflow.values.Floats;
import dev.flowsight.typecheck.arcaflow.values.Integers;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A place in a schema given as plain data, whose scalars may be text or typed. Whatever is absent
 * or of the wrong shape reads as empty.
 */
record SchemaData(@Nullable Object value, List<String> path) {
  SchemaData get(String key) {
    return child(key, value instanceof Map<?, ?> map ? map.get(key) : null);
  }

  boolean isMap() {
    return value instanceof Map;
  }

  Map<String, SchemaData> entries() {
    Map<String, SchemaData> entries = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        String key = String.valueOf(entry.getKey());
        entries.put(key, child(key, entry.getValue()));
      }
    }
    return entries;
  }

  @Nullable String optionalText(String key) {
    Object found = raw(key);
    return found == null || found instanceof Map || found instanceof List ? null : found.toString();
  }

  String text(String key) {
    return Objects.requireNonNullElse(optionalText(key), "");
  }

  List<String> texts(String key) {
    List<String> texts = new ArrayList<>();
    for (Object item : raw(key) instanceof List<?> list ? list : List.of()) {
      texts.add(String.valueOf(item));
    }
    return texts;
  }

  boolean flag(String key, boolean otherwise) {
    return Scalars.bool(raw(key)).orElse(otherwise);
  }

  /** A bound that a schema may have: not negative. */
  @Nullable Long count(String key) {
    long count = Integers.parse(text(key)).orElse(-1);
    return count < 0 ? null : count;
  }

  @Nullable Double real(String key) {
    OptionalDouble real = Floats.parse(text(key));
    return real.isPresent() ? real.getAsDouble() : null;
  }

  /** The name of its display, and on later lines the description. */
  String display() {
    String description = text("description");
    return text("name") + (description.isEmpty() ? "" : "\n" + description);
  }

  private @Nullable Object raw(String key) {
    return value instanceof Map<?, ?> map ? map.get(key) : null;
  }

  private SchemaData child(String key, @Nullable Object child) {
    List<String> longer = new ArrayList<>(path);
    longer.add(key);
    return new SchemaData(child, longer);
  }
}
