package dev.flowsight.typecheck.schemas;

import dev.flowsight.typecheck.values.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a schema of any draft as one self-contained draft 7 schema, which is the newest that
 * everit reads. What cannot be checked is left out, so the result accepts every value that the
 * original does. {@code not}, {@code oneOf} and {@code if} would turn such leniency into a fault,
 * so they are loosened too unless all below them is checked exactly.
 */
final class Draft7 {
  private static final Set<String> UNCHECKED =
      Set.of("unevaluatedProperties", "unevaluatedItems", "$dynamicRef", "$recursiveRef");
  private static final Set<String> TYPES =
      Set.of("null", "boolean", "integer", "number", "string", "array", "object");

  private final SchemaIndex index;
  private final Map<Object, Definition> definitions = new IdentityHashMap<>();

  /** How many things have been left out so far. */
  private int omissions;

  /** The target of a reference. It counts as inexact until its body is written. */
  private static final class Definition {
    private final String name;
    private Object body = true;
    private boolean exact;

    private Definition(String name) {
      this.name = name;
    }
  }

  private Draft7(SchemaIndex index) {
    this.index = index;
  }

  static Map<String, @Nullable Object> rewrite(@Nullable Object schema, @Nullable Object root) {
    Draft7 draft = new Draft7(new SchemaIndex(schema, root));
    Object body = draft.schema(schema);
    Map<String, Object> named = new LinkedHashMap<>();
    draft.definitions.values().forEach(one -> named.put(one.name, one.body));
    return Json.object("allOf", List.of(body), "definitions", named);
  }

  private Object schema(@Nullable Object value) {
    if (value instanceof Boolean all) {
      return all;
    }
    if (!(value instanceof Map<?, ?> map)) {
      omissions++;
      return true;
    }
    List<Object> all = new ArrayList<>();
    if (map.get("$ref") instanceof String reference) {
      all.add(reference(map, reference));
      if (index.refStandsAlone()) {
        return Map.of("allOf", all);
      }
    }
    Map<String, @Nullable Object> result = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      assertion(String.valueOf(entry.getKey()), entry.getValue(), map, result);
    }
    items(map, result);
    properties(map, result);
    dependencies(map, all);
    combinations(map, all);
    if (!all.isEmpty()) {
      all.add(result);
    }
    return all.isEmpty() ? result : Map.of("allOf", all);
  }

  private Object reference(Map<?, ?> from, String reference) {
    Object target = index.resolve(from, reference);
    if (!(target instanceof Map)) {
      return schema(target);
    }
    Definition definition = definitions.get(target);
    if (definition == null) {
      definition = new Definition("d" + definitions.size());
      definitions.put(target, definition);
      int before = omissions;
      definition.body = schema(target);
      definition.exact = omissions == before;
    }
    omissions += definition.exact ? 0 : 1;
    return Map.of("$ref", "#/definitions/" + definition.name);
  }

  /** Copies a keyword that holds no schema. A malformed one would make everit refuse them all. */
  private void assertion(
      String key, @Nullable Object value, Map<?, ?> map, Map<String, @Nullable Object> result) {
    switch (key) {
      case "const" -> result.put("const", value);
      case "enum" -> keep(value instanceof List, key, value, result);
      case "type" -> keep(isType(value), key, value, result);
      case "required" -> keep(isNames(value), key, value, result);
      case "uniqueItems" -> keep(value instanceof Boolean, key, value, result);
      case "minLength", "maxLength", "minItems", "maxItems", "minProperties", "maxProperties" ->
          keep(value instanceof Number n && n.doubleValue() == n.intValue(), key, value, result);
      case "multipleOf" ->
          keep(
              isFinite(value) && value instanceof Number n && n.doubleValue() > 0,
              key,
              value,
              result);
      case "minimum", "maximum" -> {
        // Draft 4 marks a bound as exclusive with a flag beside it.
        String exclusive = "exclusiveM" + key.substring(1);
        keep(
            isFinite(value),
            Boolean.TRUE.equals(map.get(exclusive)) ? exclusive : key,
            value,
            result);
      }
      case "exclusiveMinimum", "exclusiveMaximum" -> {
        if (!(value instanceof Boolean)) {
          keep(isFinite(value), key, value, result);
        }
      }
      case "pattern" ->
          keep(
              value instanceof String text && EcmaPatterns.toRe2(text).isPresent(),
              key,
              value,
              result);
      case "format" -> {
        // Our formats accept a little more than their RFCs do.
        omissions++;
        keep(
            value instanceof String name && StringFormat.named(name).isPresent(),
            key,
            value,
            result);
      }
      default -> omissions += UNCHECKED.contains(key) ? 1 : 0;
    }
  }

  private void keep(
      boolean sound, String key, @Nullable Object value, Map<String, @Nullable Object> result) {
    if (sound) {
      result.put(key, value);
    } else {
      omissions++;
    }
  }

  private static boolean isFinite(@Nullable Object value) {
    return value instanceof Number number && Double.isFinite(number.doubleValue());
  }

  private static boolean isNames(@Nullable Object value) {
    return value instanceof List<?> list && list.stream().allMatch(String.class::isInstance);
  }

  private static boolean isType(@Nullable Object value) {
    List<?> names = value instanceof List<?> list ? list : Collections.singletonList(value);
    return !names.isEmpty() && isNames(names) && TYPES.containsAll(names);
  }

  private void items(Map<?, ?> map, Map<String, @Nullable Object> result) {
    boolean prefixed = map.containsKey("prefixItems");
    if (map.get(prefixed ? "prefixItems" : "items") instanceof List<?> tuple) {
      result.put("items", schemas(tuple));
      String rest = prefixed ? "items" : "additionalItems";
      result.put("additionalItems", map.containsKey(rest) ? schema(map.get(rest)) : Boolean.TRUE);
    } else if (map.containsKey("items")) {
      result.put("items", schema(prefixed ? null : map.get("items")));
    }
    if (map.containsKey("contains")) {
      omissions += map.containsKey("minContains") || map.containsKey("maxContains") ? 1 : 0;
      if (!(map.get("minContains") instanceof Number least && least.doubleValue() == 0)) {
        result.put("contains", schema(map.get("contains")));
      }
    }
  }

  private void properties(Map<?, ?> map, Map<String, @Nullable Object> result) {
    boolean othersAreKnown = true;
    for (String key : List.of("properties", "patternProperties")) {
      if (map.get(key) instanceof Map<?, ?> named) {
        Map<String, Object> inner = new LinkedHashMap<>();
        for (Map.Entry<?, ?> entry : named.entrySet()) {
          String name = String.valueOf(entry.getKey());
          if (key.equals("properties") || EcmaPatterns.toRe2(name).isPresent()) {
            inner.put(name, schema(entry.getValue()));
          } else {
            othersAreKnown = false;
            omissions++;
          }
        }
        result.put(key, inner);
      }
    }
    if (othersAreKnown && map.containsKey("additionalProperties")) {
      result.put("additionalProperties", schema(map.get("additionalProperties")));
    }
    if (map.containsKey("propertyNames")) {
      result.put("propertyNames", schema(map.get("propertyNames")));
    }
  }

  private void dependencies(Map<?, ?> map, List<Object> all) {
    for (String key : List.of("dependencies", "dependentRequired", "dependentSchemas")) {
      if (map.get(key) instanceof Map<?, ?> named) {
        Map<Object, @Nullable Object> inner = new LinkedHashMap<>();
        named.forEach((name, needs) -> inner.put(name, isNames(needs) ? needs : schema(needs)));
        all.add(Map.of("dependencies", inner));
      }
    }
  }

  private void combinations(Map<?, ?> map, List<Object> all) {
    for (String key : List.of("allOf", "anyOf", "oneOf")) {
      if (map.get(key) instanceof List<?> members && !members.isEmpty()) {
        int before = omissions;
        List<Object> written = schemas(members);
        all.add(Map.of(key.equals("oneOf") && omissions > before ? "anyOf" : key, written));
      }
    }
    if (map.containsKey("not")) {
      exactly(map.get("not")).ifPresent(barred -> all.add(Map.of("not", barred)));
    }
    if (map.containsKey("if")) {
      Object then = map.containsKey("then") ? schema(map.get("then")) : Boolean.TRUE;
      Object otherwise = map.containsKey("else") ? schema(map.get("else")) : Boolean.TRUE;
      Optional<Object> test = exactly(map.get("if"));
      all.add(
          test.isPresent()
              ? Map.of("if", test.get(), "then", then, "else", otherwise)
              : Map.of("anyOf", List.of(then, otherwise)));
    }
  }

  /** The schema, unless something in it had to be left out. */
  private Optional<Object> exactly(@Nullable Object value) {
    int before = omissions;
    Object written = schema(value);
    return omissions == before ? Optional.of(written) : Optional.empty();
  }

  private List<Object> schemas(List<?> values) {
    List<Object> all = new ArrayList<>();
    values.forEach(value -> all.add(schema(value)));
    return all;
  }
}
