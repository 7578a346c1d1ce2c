package dev.flowsight.runner.mocks;

import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes a value of any type, the same one every time, within the type's limits. */
public final class Samples {
  private static final int DEEPEST = 32;
  private static final int LARGEST = 10_000;

  /** The objects being built. One that is met again gets only what it must have. */
  private final Set<Type> open = Collections.newSetFromMap(new IdentityHashMap<>());

  private int depth;
  private int made;

  private Samples() {}

  /** Optional fields are there too, so that an expression that reads one does not fail. */
  public static @Nullable Object of(Type type) {
    return new Samples().sample(type, "output", false);
  }

  /** Adds the required fields that a chosen value leaves out, at any depth. */
  public static @Nullable Object complete(@Nullable Object given, Type type) {
    Type resolved = Types.resolve(type);
    if (given instanceof List<?> items && resolved instanceof Type.ListOf list) {
      return items.stream().map(item -> complete(item, list.items())).toList();
    }
    if (!(given instanceof Map<?, ?> map) || !(resolved instanceof Type.Struct struct)) {
      return given;
    }
    var value = new LinkedHashMap<Object, Object>(map);
    for (Field field : struct.fields().values()) {
      if (map.containsKey(field.name())) {
        value.put(field.name(), complete(map.get(field.name()), field.type()));
      } else if (field.required()) {
        value.put(field.name(), new Samples().sample(field.type(), field.name(), false));
      }
    }
    return value;
  }

  private @Nullable Object sample(Type type, String name, boolean least) {
    if (depth >= DEEPEST) {
      return null;
    }
    depth++;
    Object value = make(Types.resolve(type), name, least || ++made > LARGEST);
    depth--;
    return value;
  }

  private @Nullable Object make(Type type, String name, boolean least) {
    if (type instanceof Type.Int number) {
      return clamp(1, number.min(), number.max());
    } else if (type instanceof Type.Real number) {
      double low = Math.max(1.0, Objects.requireNonNullElse(number.min(), 1.0));
      return Math.min(low, Objects.requireNonNullElse(number.max(), low));
    } else if (type instanceof Type.Text text) {
      return text(text, name);
    } else if (type instanceof Type.Choice choice) {
      return choice.options().isEmpty()
          ? sample(choice.base(), name, least)
          : key(choice.options().keySet().iterator().next(), choice.base());
    } else if (type instanceof Type.ListOf list) {
      var items = new ArrayList<Object>();
      for (long i = count(least, list.min(), list.max()); i > 0; i--) {
        items.add(sample(list.items(), name, least));
      }
      return items;
    } else if (type instanceof Type.MapOf map) {
      return map(map, name, least);
    } else if (type instanceof Type.Struct struct) {
      return struct(struct, least);
    } else if (type instanceof Type.OneOf oneOf) {
      return oneOf(oneOf, name, least);
    } else if (type instanceof Type.Union) {
      List<Type> members = Types.alternatives(type);
      return least && members.contains(Type.NULL)
          ? null
          : sample(
              members.stream().filter(one -> one != Type.NULL).findFirst().orElse(Type.NULL),
              name,
              least);
    }
    return type == Type.NULL ? null : type == Type.BOOL ? Boolean.TRUE : "mock " + name;
  }

  private Map<Object, Object> struct(Type.Struct struct, boolean least) {
    boolean again = !open.add(struct);
    var value = new LinkedHashMap<Object, Object>();
    var barred = new HashSet<String>();
    for (Field field : struct.fields().values()) {
      barred.addAll(field.required() ? field.rules().conflicts() : List.of());
    }
    for (Field field : struct.fields().values()) {
      boolean allowed =
          field.rules().disabled() == null
              && !barred.contains(field.name())
              && field.rules().conflicts().stream().noneMatch(value::containsKey);
      if (field.required() || (allowed && !least && !again)) {
        value.put(field.name(), sample(field.type(), field.name(), least || again));
        barred.addAll(field.rules().conflicts());
      }
    }
    if (!again) {
      open.remove(struct);
    }
    return value;
  }

  private Map<Object, Object> oneOf(Type.OneOf oneOf, String name, boolean least) {
    var value = new LinkedHashMap<Object, Object>();
    Optional<Map.Entry<String, Type>> chosen =
        oneOf.members().entrySet().stream()
            .min(Comparator.comparing(member -> open.contains(Types.resolve(member.getValue()))));
    if (chosen.isPresent()) {
      if (sample(chosen.get().getValue(), name, least) instanceof Map<?, ?> fields) {
        value.putAll(fields);
      }
      value.put(oneOf.discriminator(), key(chosen.get().getKey(), oneOf.key()));
    }
    return value;
  }

  private Map<Object, Object> map(Type.MapOf map, String name, boolean least) {
    var value = new LinkedHashMap<Object, Object>();
    Object first = sample(map.keys(), "key", least);
    for (long i = 0; i < count(least, map.min(), map.max()); i++) {
      Object key = i == 0 ? first : first instanceof Long n ? (Object) (n + i) : first + "" + i;
      value.put(key, sample(map.values(), name, least));
    }
    return value;
  }

  private static Object key(String text, Type base) {
    Object value = base instanceof Type.Text ? text : PlainValues.of(Yaml.parse(text).root());
    return value == null ? text : value;
  }

  private static String text(Type.Text type, String name) {
    int min = (int) Math.min(Objects.requireNonNullElse(type.min(), 0L), 1 << 20);
    String plain = "mock " + name;
    plain += "x".repeat(Math.max(0, min - plain.length()));
    plain = plain.substring(0, (int) Math.max(0, clamp(plain.length(), null, type.max())));
    return type.pattern() == null ? plain : PatternSamples.matching(type.pattern(), plain, min);
  }

  private static long count(boolean least, @Nullable Long min, @Nullable Long max) {
    return Math.min(LARGEST, clamp(least ? 0 : 1, min, max));
  }

  private static long clamp(long wanted, @Nullable Long min, @Nullable Long max) {
    long low = min == null ? wanted : Math.max(wanted, min);
    return max == null ? low : Math.min(low, max);
  }
}
