package dev.flowsight.runner.mocks;

import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.Comparator;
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
  /** How a text begins where no limit says otherwise. */
  public static final String PREFIX = "mock ";

  private static final int DEEPEST = 32;
  private static final int LARGEST = 10_000;

  /** An object that must hold itself this often has no end. */
  private static final int MOST_REPEATS = 3;

  private final boolean isInput;
  private final boolean fillsDefaults;

  /** The objects being built. One that is met again gets only what it must have. */
  private final Map<Type, Integer> open = new IdentityHashMap<>();

  private int depth;
  private int made;

  /** Sets apart the keys of a map, and the items of an input's list. */
  private int variant;

  private Samples(boolean isInput, boolean fillsDefaults) {
    this.isInput = isInput;
    this.fillsDefaults = fillsDefaults;
  }

  /** Optional fields are there too, so that an expression that reads one does not fail. */
  public static @Nullable Object of(Type type) {
    return of(type, "output");
  }

  static @Nullable Object of(Type type, String name) {
    return new Samples(false, true).sample(type, name, false);
  }

  /** The field's default, or else a value with only the fields that it must be given. */
  public static @Nullable Object ofInput(Field field, boolean fillsDefaults) {
    return new Samples(true, fillsDefaults).field(field, false);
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
        value.put(field.name(), of(field.type(), field.name()));
      }
    }
    return value;
  }

  private @Nullable Object field(Field field, boolean least) {
    Object preset = isInput ? defaultOf(field) : null;
    return preset != null ? preset : sample(field.type(), field.name(), least);
  }

  /** Arcaflow lets the default of a string go without its quotes, and reads 1.0 as an integer. */
  private static @Nullable Object defaultOf(Field field) {
    String text = field.defaultText();
    try {
      Object value = text == null ? null : Json.read(text);
      return value instanceof Double real
              && real % 1 == 0
              && Types.resolve(field.type()) instanceof Type.Int
          ? (Object) real.longValue()
          : value;
    } catch (Json.Malformed unquoted) {
      return text;
    }
  }

  private @Nullable Object sample(Type type, String name, boolean least) {
    Type resolved = Types.resolve(type);
    if (depth >= DEEPEST || ++made > DEEPEST * LARGEST || repeats(resolved) >= MOST_REPEATS) {
      return null;
    }
    depth++;
    Object value = make(resolved, name, least || made > LARGEST);
    depth--;
    return value;
  }

  private int repeats(Type type) {
    return open.getOrDefault(Types.resolve(type), 0);
  }

  private @Nullable Object make(Type type, String name, boolean least) {
    if (type instanceof Type.Int number) {
      long first = clamp(1, number.min(), number.max());
      Long max = number.max();
      long next = max != null && first + variant > max ? max - variant : first + variant;
      return clamp(next, number.min(), max);
    } else if (type instanceof Type.Real number) {
      double low = Math.max(1.0, Objects.requireNonNullElse(number.min(), 1.0)) + variant;
      return Math.min(low, Objects.requireNonNullElse(number.max(), low));
    } else if (type instanceof Type.Text text) {
      return text(text, name);
    } else if (type instanceof Type.Choice choice) {
      List<String> options = List.copyOf(choice.options().keySet());
      return options.isEmpty()
          ? sample(choice.base(), name, least)
          : key(options.get(variant % options.size()), choice.base());
    } else if (type instanceof Type.ListOf list) {
      var items = new ArrayList<Object>();
      for (int i = 0; i < count(least, list.min(), list.max()); i++) {
        items.add(varied(isInput ? i : 0, list.items(), name, least));
      }
      return items;
    } else if (type instanceof Type.MapOf map) {
      var value = new LinkedHashMap<Object, Object>();
      for (int i = 0; i < count(least, map.min(), map.max()); i++) {
        value.put(varied(i, map.keys(), "key", least), sample(map.values(), name, least));
      }
      return value;
    } else if (type instanceof Type.Struct struct) {
      return struct(struct, least);
    } else if (type instanceof Type.OneOf oneOf) {
      return oneOf(oneOf, name, least);
    } else if (type instanceof Type.Union) {
      List<Type> members = Types.alternatives(type);
      return least && members.contains(Type.NULL)
          ? null
          : sample(
              members.stream()
                  .filter(one -> one != Type.NULL)
                  .min(Comparator.comparing(one -> least ? repeats(one) : 0))
                  .orElse(Type.NULL),
              name,
              least);
    }
    return type == Type.NULL
        ? null
        : type == Type.BOOL ? (Object) (variant % 2 == 0) : text(Type.text(), name);
  }

  private @Nullable Object varied(int index, Type type, String name, boolean least) {
    variant += index;
    Object value = sample(type, name, least);
    variant -= index;
    return value;
  }

  private Map<Object, Object> struct(Type.Struct struct, boolean least) {
    boolean spare = open.merge(struct, 1, Integer::sum) > 1 || least;
    var value = new LinkedHashMap<Object, Object>();
    for (Field field : isInput ? List.<Field>of() : struct.fields().values()) {
      if (field.required() || (!spare && isAllowed(field, struct, value.keySet()))) {
        value.put(field.name(), field(field, spare));
      }
    }
    for (Field field : NeededFields.of(struct, value.keySet(), fillsDefaults)) {
      value.put(field.name(), field(field, spare));
    }
    open.merge(struct, -1, Integer::sum);
    return value;
  }

  private static boolean isAllowed(Field field, Type.Struct struct, Set<Object> set) {
    return field.rules().disabled() == null
        && struct.fields().values().stream()
            .filter(other -> other.required() || set.contains(other.name()))
            .noneMatch(other -> NeededFields.conflict(field, other));
  }

  private Map<Object, Object> oneOf(Type.OneOf oneOf, String name, boolean least) {
    var value = new LinkedHashMap<Object, Object>();
    Optional<Map.Entry<String, Type>> chosen =
        oneOf.members().entrySet().stream()
            .min(Comparator.comparing(member -> repeats(member.getValue())));
    if (chosen.isPresent()) {
      if (sample(chosen.get().getValue(), name, least) instanceof Map<?, ?> fields) {
        value.putAll(fields);
      }
      value.put(oneOf.discriminator(), key(chosen.get().getKey(), oneOf.key()));
    }
    return value;
  }

  /** The value of an option, or of a one-of's key. */
  static Object key(String text, Type base) {
    Object value = base instanceof Type.Text ? text : PlainValues.of(Yaml.parse(text).root());
    return value == null ? text : value;
  }

  private String text(Type.Text type, String name) {
    int min = (int) Math.min(Objects.requireNonNullElse(type.min(), 0L), 1 << 20);
    int max = (int) clamp(Objects.requireNonNullElse(type.max(), 1L << 30), 0L, 1L << 30);
    String ending = variant == 0 ? "" : Integer.toString(variant);
    String plain = PREFIX + name;
    plain += "x".repeat(Math.max(0, min - plain.length()));
    plain = plain.substring(0, (int) clamp(max - ending.length(), 0L, (long) plain.length()));
    plain += ending;
    return type.pattern() == null
        ? plain
        : PatternSamples.matching(type.pattern(), plain, min, max, variant);
  }

  private static long count(boolean least, @Nullable Long min, @Nullable Long max) {
    return Math.min(LARGEST, clamp(least ? 0 : 1, min, max));
  }

  private static long clamp(long wanted, @Nullable Long min, @Nullable Long max) {
    long low = min == null ? wanted : Math.max(wanted, min);
    return max == null ? low : Math.min(low, max);
  }
}
