package dev.flowsight.typecheck.schemas;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.JsonFields;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keywords that a type cannot express, and that a sample has to keep to all the same. */
final class SampleKeywords {
  private static final int DEEPEST = 16;

  /** A keyword of our own: for a field, the others that may be given in its place. */
  private static final String UNLESS = "flowsight:requiredUnless";

  private SampleKeywords() {}

  /**
   * One schema in place of those that it is combined with: all of {@code allOf}, and where it has
   * fields of its own, its {@code $ref} and its first alternative.
   */
  static Map<?, ?> flattened(Map<?, ?> schema, Object root) {
    boolean hasOwn = schema.containsKey("properties") || schema.containsKey("type");
    boolean combines = schema.get("allOf") instanceof List<?> all && all.size() > 1;
    return hasOwn || combines ? merged(schema, root, 0) : schema;
  }

  private static Map<Object, @Nullable Object> merged(Map<?, ?> schema, Object root, int depth) {
    Map<Object, @Nullable Object> all = new LinkedHashMap<>(schema);
    List<@Nullable Object> parts = new ArrayList<>(JsonFields.list(all.remove("allOf")));
    if (all.remove("$ref") instanceof String pointer) {
      parts.add(SchemaTypes.follow(root, pointer));
    }
    for (String key : List.of("anyOf", "oneOf")) {
      parts.add(firstOf(JsonFields.list(all.remove(key))));
    }
    for (Object part : parts) {
      if (part instanceof Map<?, ?> other && depth < DEEPEST) {
        merged(other, root, depth + 1)
            .forEach((key, value) -> all.put(key, joined(key, all.get(key), value)));
      }
    }
    return all;
  }

  /** The first alternative, whose required fields yield to those of the others. */
  private static Map<String, Object> firstOf(List<Object> alternatives) {
    Map<String, Object> first =
        new LinkedHashMap<>(JsonFields.map(alternatives.isEmpty() ? null : alternatives.get(0)));
    List<Object> own = JsonFields.list(first.get("required"));
    List<Object> rivals =
        alternatives.stream()
            .flatMap(other -> JsonFields.list(JsonFields.map(other).get("required")).stream())
            .filter(name -> !own.contains(name))
            .distinct()
            .toList();
    if (!rivals.isEmpty()) {
      Map<String, Object> properties = new LinkedHashMap<>(JsonFields.map(first.get("properties")));
      Map<String, Object> unless = new LinkedHashMap<>();
      for (Object name : own) {
        properties.putIfAbsent(String.valueOf(name), Map.of());
        unless.put(String.valueOf(name), rivals);
      }
      first.remove("required");
      first.putAll(Map.of("properties", properties, UNLESS, unless));
    }
    return first;
  }

  private static @Nullable Object joined(Object key, @Nullable Object own, @Nullable Object other) {
    if (own instanceof Map<?, ?> first && other instanceof Map<?, ?> second) {
      Map<Object, @Nullable Object> both = new LinkedHashMap<>(first);
      second.forEach((name, value) -> both.put(name, joined(name, both.get(name), value)));
      return both;
    } else if (key.equals("required")
        && own instanceof List<?> first
        && other instanceof List<?> second) {
      List<@Nullable Object> both = new ArrayList<>(first);
      second.stream().filter(name -> !first.contains(name)).forEach(both::add);
      return both;
    }
    return own != null ? own : other;
  }

  /** The type, or one that suggests a value and says in its help what the schema asks for. */
  static Type refined(Type type, Map<?, ?> schema) {
    if (type instanceof Type.Text text && text.pattern() == null) {
      return StringFormat.named(String.valueOf(schema.get("format")))
          .map(format -> suggesting(type, format.example(), "in the format " + format.word()))
          .orElse(type);
    } else if (type instanceof Type.Int || type instanceof Type.Real) {
      return number(type, schema);
    } else if (type instanceof Type.MapOf map) {
      Type keys =
          schema.get("propertyNames") instanceof Map<?, ?> names
                  && names.get("pattern") instanceof String pattern
              ? new Type.Text(null, null, pattern)
              : map.keys();
      return new Type.MapOf(
          keys,
          map.values(),
          SchemaTypes.whole(schema, "minProperties"),
          SchemaTypes.whole(schema, "maxProperties"));
    } else if (type instanceof Type.Struct struct) {
      return withRules(struct, schema);
    }
    return type;
  }

  /** For a {@code const} or an {@code enum} that holds more than texts and integers. */
  static Optional<Type> constant(Map<?, ?> schema) {
    List<?> values =
        schema.get("const") != null
            ? List.of(schema.get("const"))
            : JsonFields.list(schema.get("enum"));
    if (values.stream()
        .allMatch(value -> value == null || value instanceof String || value instanceof Long)) {
      return Optional.empty();
    }
    Map<String, String> options = new LinkedHashMap<>();
    values.forEach(value -> options.put(Json.compact(value), ""));
    return Optional.of(new Type.Choice(Type.UNKNOWN, options, false));
  }

  private static Type withRules(Type.Struct struct, Map<?, ?> schema) {
    Map<String, Object> dependencies =
        JsonFields.map(
            schema.get(schema.containsKey("dependencies") ? "dependencies" : "dependentRequired"));
    Type.Struct type = struct;
    for (Field field : struct.fields().values()) {
      List<String> causes = new ArrayList<>(dependencies.keySet());
      causes.removeIf(name -> !JsonFields.list(dependencies.get(name)).contains(field.name()));
      List<String> rivals =
          JsonFields.list(JsonFields.map(schema.get(UNLESS)).get(field.name())).stream()
              .map(String::valueOf)
              .toList();
      if (!causes.isEmpty() || !rivals.isEmpty()) {
        type = type.with(field.withRules(new Field.Rules(causes, rivals, List.of(), null)));
      }
    }
    return type;
  }

  private static Type number(Type type, Map<?, ?> schema) {
    BigDecimal above = decimal(schema, "exclusiveMinimum");
    BigDecimal below = decimal(schema, "exclusiveMaximum");
    BigDecimal unit = decimal(schema, "multipleOf");
    BigDecimal min = decimal(schema, "minimum");
    BigDecimal max = decimal(schema, "maximum");
    List<String> words = new ArrayList<>();
    // An integer's type has no place for a bound such as 0.5.
    boolean isWhole = type instanceof Type.Int;
    describe(words, "at least ", isWhole && schema.get("minimum") instanceof Double ? min : null);
    describe(words, "at most ", isWhole && schema.get("maximum") instanceof Double ? max : null);
    describe(words, "above ", above);
    describe(words, "below ", below);
    describe(words, "a multiple of ", unit);
    if (words.isEmpty() || (unit != null && unit.signum() <= 0)) {
      return type;
    }
    BigDecimal low = above != null ? above : min;
    BigDecimal high = below != null ? below : max;
    List<BigDecimal> tries = new ArrayList<>();
    BigDecimal step = unit != null ? unit : BigDecimal.ONE;
    for (BigDecimal start :
        Stream.of(BigDecimal.ONE, low, high).filter(Objects::nonNull).toList()) {
      BigDecimal near = start.divide(step, 0, RoundingMode.CEILING).multiply(step);
      tries.addAll(List.of(near, near.add(step), near.subtract(step)));
    }
    if (low != null && high != null && unit == null) {
      tries.add(low.add(high).divide(BigDecimal.valueOf(2)));
    }
    return tries.stream()
        .filter(one -> !isWhole || one.stripTrailingZeros().scale() <= 0)
        .filter(
            one ->
                (min == null || one.compareTo(min) >= 0)
                    && (max == null || one.compareTo(max) <= 0))
        .filter(
            one ->
                (above == null || one.compareTo(above) > 0)
                    && (below == null || one.compareTo(below) < 0))
        .findFirst()
        .map(
            one ->
                suggesting(
                    type, one.stripTrailingZeros().toPlainString(), String.join(", ", words)))
        .orElse(type);
  }

  private static void describe(List<String> words, String start, @Nullable BigDecimal bound) {
    if (bound != null) {
      words.add(start + bound.stripTrailingZeros().toPlainString());
    }
  }

  private static @Nullable BigDecimal decimal(Map<?, ?> schema, String key) {
    return schema.get(key) instanceof Number number && Double.isFinite(number.doubleValue())
        ? new BigDecimal(number.toString())
        : null;
  }

  private static Type suggesting(Type type, String value, String help) {
    return new Type.Choice(type, Map.of(value, help), true);
  }
}
