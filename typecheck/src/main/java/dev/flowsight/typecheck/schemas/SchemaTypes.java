package dev.flowsight.typecheck.schemas;

import dev.flowsight.typecheck.types.Definitions;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Role;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a JSON Schema, given as a plain value, as a type. What it cannot express is unknown. */
public final class SchemaTypes {
  private final Object root;
  private final boolean forSamples;
  private final Definitions definitions;
  private final Set<String> named = new HashSet<>();
  private final Deque<String> pending = new ArrayDeque<>();

  /** A schema that is combined with one around it would be flattened for ever. */
  private final Set<Object> flattening = new HashSet<>();

  private SchemaTypes(Object root, boolean forSamples) {
    this.root = root;
    this.forSamples = forSamples;
    this.definitions = new Definitions(root);
  }

  public static Type of(@Nullable Object schema) {
    return of(schema, schema);
  }

  /** {@code root} is the document in which {@code #/...} references are looked up. */
  public static Type of(@Nullable Object schema, @Nullable Object root) {
    return new SchemaTypes(root == null ? Map.of() : root, false).readAll(schema);
  }

  /** A narrower type, whose samples also keep to formats, multiples and combined schemas. */
  public static Type forSamples(Object schema) {
    return forSamples(schema, schema);
  }

  public static Type forSamples(@Nullable Object schema, @Nullable Object root) {
    return new SchemaTypes(root == null ? Map.of() : root, true).readAll(schema);
  }

  private Type readAll(@Nullable Object schema) {
    Type type = read(schema);
    while (!pending.isEmpty()) {
      String pointer = pending.poll();
      definitions.define(pointer, read(follow(root, pointer)));
    }
    return type;
  }

  /** The value at a pointer such as {@code #/$defs/Money}; null if there is none. */
  static @Nullable Object follow(@Nullable Object root, String pointer) {
    if (!pointer.equals("#") && !pointer.startsWith("#/")) {
      return null;
    }
    Object at = root;
    List<String> parts = parts(decoded(pointer));
    for (String part : parts) {
      if (at instanceof List<?> list
          && part.matches("[0-9]{1,9}")
          && Integer.parseInt(part) < list.size()) {
        at = list.get(Integer.parseInt(part));
      } else {
        at = at instanceof Map<?, ?> map ? map.get(part) : null;
      }
    }
    return at;
  }

  static List<String> parts(String pointer) {
    List<String> parts = new ArrayList<>();
    for (String part : pointer.split("/", -1)) {
      parts.add(part.replace("~1", "/").replace("~0", "~"));
    }
    return parts.subList(1, parts.size());
  }

  /** A pointer is a URI's fragment, so it may hold escapes such as {@code %20}. */
  private static String decoded(String pointer) {
    try {
      return URLDecoder.decode(pointer.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      return pointer;
    }
  }

  private Type read(@Nullable Object schema) {
    if (!(schema instanceof Map<?, ?> map)) {
      return Type.UNKNOWN;
    }
    // Below an $id of its own, "#" is another schema than the root.
    if (schema != root
        && map.get("$id") instanceof String
        && Json.compact(map).contains("\"$ref\"")) {
      return Type.UNKNOWN;
    }
    if (!forSamples) {
      return readKeywords(map);
    } else if (!flattening.add(map)) {
      return Type.UNKNOWN;
    }
    Map<?, ?> flat = SampleKeywords.flattened(map, root);
    Type type = SampleKeywords.constant(flat).orElseGet(() -> readKeywords(flat));
    flattening.remove(map);
    return type;
  }

  private Type readKeywords(Map<?, ?> map) {
    if (map.get("$ref") instanceof String pointer) {
      if (follow(root, pointer) == null || map.containsKey("properties")) {
        return Type.UNKNOWN;
      }
      if (named.add(pointer)) {
        pending.add(pointer);
      }
      return new Type.Ref(pointer, definitions);
    }
    if (map.get("enum") instanceof List<?> values) {
      return choice(values);
    }
    if (map.get("const") != null) {
      return choice(List.of(map.get("const")));
    }
    List<Type> alternatives = new ArrayList<>();
    Object kind = map.get("type");
    if (kind != null || map.containsKey("properties") || map.containsKey("items")) {
      Object implied = kind != null ? kind : map.containsKey("properties") ? "object" : "array";
      for (Object one : implied instanceof List<?> list ? list : List.of(implied)) {
        Type type = ofKind(String.valueOf(one), map);
        alternatives.add(forSamples ? SampleKeywords.refined(type, map) : type);
      }
      if (Boolean.TRUE.equals(map.get("nullable"))) {
        alternatives.add(Type.NULL);
      }
    } else if (map.get(map.containsKey("anyOf") ? "anyOf" : "oneOf") instanceof List<?> members) {
      for (Object member : members) {
        alternatives.add(read(member));
      }
    } else if (map.get("allOf") instanceof List<?> members) {
      return members.size() == 1 ? read(members.get(0)) : Type.UNKNOWN;
    }
    return Type.union(alternatives);
  }

  private Type ofKind(String kind, Map<?, ?> map) {
    return switch (kind) {
      case "string" -> text(map);
      case "integer" -> new Type.Int(whole(map, "minimum"), whole(map, "maximum"), null);
      case "number" -> new Type.Real(real(map, "minimum"), real(map, "maximum"), null);
      case "boolean" -> Type.BOOL;
      case "null" -> Type.NULL;
      case "array" ->
          new Type.ListOf(
              map.containsKey("prefixItems") ? Type.UNKNOWN : read(map.get("items")),
              whole(map, "minItems"),
              whole(map, "maxItems"));
      case "object" -> object(map);
      default -> Type.UNKNOWN;
    };
  }

  private static Type text(Map<?, ?> map) {
    String pattern = map.get("pattern") instanceof String written ? written : null;
    return new Type.Text(whole(map, "minLength"), whole(map, "maxLength"), pattern);
  }

  private Type object(Map<?, ?> map) {
    Object additional = map.get("additionalProperties");
    Type rest =
        map.containsKey("patternProperties")
            ? Type.BY_PATTERN
            : Boolean.FALSE.equals(additional) ? null : read(additional);
    List<?> required = map.get("required") instanceof List<?> list ? list : List.of();
    List<Field> fields = new ArrayList<>();
    Map<?, ?> properties = map.get("properties") instanceof Map<?, ?> found ? found : Map.of();
    for (Map.Entry<?, ?> property : properties.entrySet()) {
      Map<?, ?> schema = property.getValue() instanceof Map<?, ?> found ? found : Map.of();
      String name = String.valueOf(property.getKey());
      fields.add(
          Field.optional(
                  name, read(schema), schema.get("description") instanceof String help ? help : "")
              .withRequired(required.contains(name))
              .withDefault(
                  schema.containsKey("default") ? Json.compact(schema.get("default")) : null));
    }
    for (Object name : required) {
      if (name instanceof String text && !properties.containsKey(text)) {
        fields.add(Field.required(text, Type.UNKNOWN, ""));
      }
    }
    return fields.isEmpty() && rest != null
        ? Type.map(rest.is(Role.Shared.BY_PATTERN) ? Type.UNKNOWN : rest)
        : Type.struct("", fields).withRest(rest);
  }

  private static Type choice(List<?> values) {
    Map<String, String> words = new LinkedHashMap<>();
    Map<String, String> numbers = new LinkedHashMap<>();
    List<Type> alternatives = new ArrayList<>();
    for (Object value : values) {
      if (value instanceof String || value instanceof Long) {
        (value instanceof String ? words : numbers).put(value.toString(), "");
      } else {
        alternatives.add(
            value instanceof Map || value instanceof List
                ? Type.UNKNOWN
                : PlainValues.typeOf(value));
      }
    }
    if (!numbers.isEmpty()) {
      alternatives.add(0, new Type.Choice(Type.integer(), numbers, false));
    }
    if (!words.isEmpty()) {
      alternatives.add(0, new Type.Choice(Type.text(), words, false));
    }
    return Type.union(alternatives);
  }

  static @Nullable Long whole(Map<?, ?> map, String key) {
    return map.get(key) instanceof Long number ? number : null;
  }

  private static @Nullable Double real(Map<?, ?> map, String key) {
    return map.get(key) instanceof Number number ? Double.valueOf(number.doubleValue()) : null;
  }
}
