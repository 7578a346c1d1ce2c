package dev.flowsight.typecheck.arcaflow.values;

import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Converts a value to a type as the engine does for inputs, step inputs and outputs: text becomes
 * numbers and bools, units are read, defaults are filled in and every limit is checked.
 */
public final class Coercion {
  private static final int MAX_DEPTH = 250;

  private int depth;

  private Coercion() {}

  /** The converted value. A null in a mapping counts as absent. */
  public static Object convert(Object value, Type type) throws Rejection {
    return new Coercion().any(value, type);
  }

  /** A field's default as the engine reads it, before conversion; null if it has none. */
  public static @Nullable Object defaultOf(Field field) throws Rejection {
    String text = field.defaultText();
    if (text == null) {
      return null;
    }
    Object value;
    try {
      value = Json.read(text);
    } catch (Json.Malformed notJson) {
      value = retryInQuotes(text, field.type());
    }
    if (value == null) {
      throw new Rejection(Rejection.Kind.UNREADABLE_DEFAULT, "a default cannot be null");
    }
    return withFloats(value);
  }

  /** Why a field may not be absent, or present, given the keys that are set. */
  private static Optional<String> presenceFault(Field field, Set<String> set) {
    String name = Spelling.quote(field.name());
    Field.Rules rules = field.rules();
    boolean present = set.contains(field.name());
    for (String other : present ? rules.conflicts() : rules.requiredIf()) {
      if (set.contains(other)) {
        String quoted = Spelling.quote(other);
        return Optional.of(
            present
                ? name + " cannot be set together with " + quoted
                : name + " is required because " + quoted + " is set");
      }
    }
    if (present) {
      return Optional.empty();
    } else if (field.required()) {
      return Optional.of("the required field " + name + " is missing");
    } else if (!rules.requiredIfNot().isEmpty()
        && Collections.disjoint(rules.requiredIfNot(), set)) {
      return Optional.of(
          name + " is required unless " + Spelling.list(rules.requiredIfNot(), "or") + " is set");
    }
    return Optional.empty();
  }

  private static @Nullable Object retryInQuotes(String text, Type type) throws Rejection {
    var refusal =
        new Rejection(
            Rejection.Kind.UNREADABLE_DEFAULT,
            "the default " + ValueText.show(text) + " is not JSON");
    if (!(type instanceof Type.Text)) {
      throw refusal;
    }
    try {
      return Json.read('"' + text + '"');
    } catch (Json.Malformed stillNot) {
      throw refusal;
    }
  }

  /** To Go, every JSON number is a float. */
  private static Object withFloats(Object value) {
    if (value instanceof List<?> list) {
      List<@Nullable Object> items = new ArrayList<>();
      for (Object item : list) {
        items.add(item == null ? null : withFloats(item));
      }
      return items;
    } else if (value instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
      map.forEach((key, item) -> entries.put(key, item == null ? null : withFloats(item)));
      return entries;
    }
    return value instanceof Long integer ? (Object) integer.doubleValue() : value;
  }

  private Object any(Object value, Type declared) throws Rejection {
    Type type = Types.resolve(declared);
    if (Types.isVague(type)) {
      return value;
    } else if (type instanceof Type.Struct struct) {
      return object(value, struct);
    } else if (type instanceof Type.OneOf oneOf) {
      return oneOf(value, oneOf);
    } else if (type instanceof Type.ListOf list) {
      return list(value, list);
    } else if (type instanceof Type.MapOf map) {
      return map(value, map);
    }
    return Scalars.convert(value, type);
  }

  private Object child(Object key, @Nullable Object value, Type type) throws Rejection {
    if (++depth > MAX_DEPTH) {
      throw new Rejection("the value is nested more than " + MAX_DEPTH + " levels deep");
    }
    try {
      if (value == null) {
        throw new Rejection("there is no value");
      }
      return any(value, type);
    } catch (Rejection inside) {
      throw depth > MAX_DEPTH ? inside : inside.under(key);
    } finally {
      depth -= depth > MAX_DEPTH ? 0 : 1;
    }
  }

  private Object list(Object value, Type.ListOf type) throws Rejection {
    if (!(value instanceof List<?> given)) {
      throw Scalars.isNot("a list", value);
    }
    Scalars.within(given.size(), type.min(), type.max(), value, type);
    List<@Nullable Object> items = new ArrayList<>();
    for (Object item : given) {
      boolean gap = item == null && Types.isVague(type.items());
      items.add(gap ? null : child(items.size(), item, type.items()));
    }
    return items;
  }

  private Object map(Object value, Type.MapOf type) throws Rejection {
    if (!(value instanceof Map<?, ?> given)) {
      throw Scalars.isNot("a mapping", value);
    }
    Scalars.within(given.size(), type.min(), type.max(), value, type);
    Map<Object, Object> entries = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : given.entrySet()) {
      Object key = entry.getKey();
      if (entry.getValue() != null) {
        entries.put(child(key, key, type.keys()), child(key, entry.getValue(), type.values()));
      }
    }
    return entries;
  }

  private Map<String, Object> object(Object value, Type.Struct type) throws Rejection {
    Map<String, Object> given;
    if (value instanceof Map<?, ?> map) {
      given = present(map);
    } else if (type.fields().size() == 1) {
      given = Map.of(type.fields().keySet().iterator().next(), value);
    } else {
      throw Scalars.isNot("a mapping", value);
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    for (Map.Entry<String, Object> entry : given.entrySet()) {
      String name = entry.getKey();
      Field field = type.fields().get(name);
      Type wanted = field == null ? type.rest() : field.type();
      if (wanted == null) {
        throw new Rejection(unknown(name, type)).under(name);
      } else if (field != null && field.rules().disabled() != null) {
        throw new Rejection("this field is disabled: " + field.rules().disabled()).under(name);
      }
      fields.put(name, child(name, entry.getValue(), wanted));
    }
    for (Field field : type.fields().values()) {
      if (!fields.containsKey(field.name()) && field.defaultText() != null) {
        if (field.rules().disabled() != null) {
          throw new Rejection("this field is disabled, and its default sets it")
              .under(field.name());
        }
        fields.put(field.name(), child(field.name(), defaultOf(field), field.type()));
      }
    }
    for (Field field : type.fields().values()) {
      Optional<String> breach = presenceFault(field, fields.keySet());
      if (breach.isPresent()) {
        throw new Rejection(breach.get());
      }
    }
    return fields;
  }

  private Object oneOf(Object value, Type.OneOf type) throws Rejection {
    if (!(value instanceof Map<?, ?> map)) {
      throw Scalars.isNot("a mapping", value);
    }
    String field = type.discriminator();
    Map<String, Object> given = present(map);
    Object written = type.inlined() ? given.get(field) : given.remove(field);
    if (written == null) {
      throw new Rejection("the discriminator " + Spelling.quote(field) + " is missing");
    }
    Object key = child(field, written, type.key());
    Type member = type.members().get(key.toString());
    if (member == null) {
      throw Scalars.isNot(Spelling.list(type.members().keySet(), "or"), written).under(field);
    }
    Map<String, Object> fields =
        Types.resolve(member) instanceof Type.Struct struct ? object(given, struct) : given;
    fields.put(field, key);
    return fields;
  }

  private static Map<String, Object> present(Map<?, ?> map) {
    Map<String, Object> present = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      if (entry.getValue() != null) {
        present.put(String.valueOf(entry.getKey()), entry.getValue());
      }
    }
    return present;
  }

  private static String unknown(String name, Type.Struct type) {
    Optional<Spelling.Guess> guess = Spelling.closest(name, type.fields().keySet());
    return "no field is named "
        + Spelling.quote(name)
        + (guess.isPresent() ? "; did you mean " + Spelling.quote(guess.get().name()) + "?" : "");
  }
}
