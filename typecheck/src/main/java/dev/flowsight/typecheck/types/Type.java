package dev.flowsight.typecheck.types;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A type. Types hold no positions in their own file, so an edit elsewhere leaves them equal. */
public sealed interface Type extends TypeConstants {
  default Role role() {
    return Role.Shared.NONE;
  }

  default boolean is(Role role) {
    return role() == role;
  }

  /** The same type in a role. Numbers with a fraction and the simple types take none. */
  default Type as(Role role) {
    throw new UnsupportedOperationException(this + " takes no role");
  }

  static Text text() {
    return Text.PLAIN;
  }

  static Int integer() {
    return Int.PLAIN;
  }

  static Real real() {
    return Real.PLAIN;
  }

  static ListOf list(Type items) {
    return new ListOf(items, null, null);
  }

  static MapOf map(Type values) {
    return new MapOf(text(), values, null, null);
  }

  /** A closed set of words. */
  static Choice choice(String... values) {
    Map<String, String> options = new LinkedHashMap<>();
    for (String value : values) {
      options.put(value, "");
    }
    return new Choice(text(), options, false);
  }

  /** An object with exactly these fields. Messages call it {@code id}: "step", "loop". */
  static Struct struct(String id, Field... fields) {
    return struct(id, Arrays.asList(fields));
  }

  static Struct struct(String id, List<Field> fields) {
    if (fields.size() == 1) {
      return new Struct(
          id, Collections.singletonMap(fields.get(0).name(), fields.get(0)), null, false);
    }
    Map<String, Field> byName = new LinkedHashMap<>();
    for (Field field : fields) {
      byName.putIfAbsent(field.name(), field);
    }
    return new Struct(id, Collections.unmodifiableMap(byName), null, false);
  }

  /** Either of these, flattened. A union with unknown in it is unknown. */
  static Type union(List<Type> alternatives) {
    List<Type> flat = new ArrayList<>();
    for (Type alternative : alternatives) {
      for (Type one : alternative instanceof Union union ? union.members() : List.of(alternative)) {
        if (one == Simple.UNKNOWN) {
          return one;
        }
        if (!hasTwin(flat, one)) {
          flat.add(one);
        }
      }
    }
    return flat.isEmpty() ? Simple.UNKNOWN : flat.size() == 1 ? flat.get(0) : new Union(flat);
  }

  /** A record's generated equals costs a cold start tens of milliseconds, so it is asked last. */
  private static boolean hasTwin(List<Type> types, Type one) {
    for (Type other : types) {
      if (other == one || (other.getClass() == one.getClass() && other.equals(one))) {
        return true;
      }
    }
    return false;
  }

  /** The types without parameters. */
  enum Simple implements Type {
    UNKNOWN,
    ANY,
    NULL,
    BOOL,
    PATTERN
  }

  /** Bounds are inclusive. */
  record Int(@Nullable Long min, @Nullable Long max, @Nullable Units units, Role role)
      implements Type {
    private static final Int PLAIN = new Int(null, null, null);

    public Int(@Nullable Long min, @Nullable Long max, @Nullable Units units) {
      this(min, max, units, Role.Shared.NONE);
    }

    @Override
    public Int as(Role other) {
      return new Int(min, max, units, other);
    }
  }

  /** Bounds are inclusive. */
  record Real(@Nullable Double min, @Nullable Double max, @Nullable Units units) implements Type {
    private static final Real PLAIN = new Real(null, null, null);
  }

  /** The bounds are lengths; the pattern is RE2, unanchored. */
  record Text(@Nullable Long min, @Nullable Long max, @Nullable String pattern, Role role)
      implements Type {
    private static final Text PLAIN = new Text(null, null, null);

    public Text(@Nullable Long min, @Nullable Long max, @Nullable String pattern) {
      this(min, max, pattern, Role.Shared.NONE);
    }

    @Override
    public Text as(Role other) {
      return new Text(min, max, pattern, other);
    }
  }

  /**
   * An enum.
   *
   * @param options each value as text, with its help
   * @param open whether the options are only suggestions
   */
  record Choice(Type base, Map<String, String> options, boolean open, Role role) implements Type {
    public Choice(Type base, Map<String, String> options, boolean open) {
      this(base, options, open, Role.Shared.NONE);
    }

    @Override
    public Choice as(Role other) {
      return new Choice(base, options, open, other);
    }

    public Choice opened() {
      return new Choice(base, options, true, role);
    }
  }

  /** The bounds are sizes. */
  record ListOf(Type items, @Nullable Long min, @Nullable Long max, Role role) implements Type {
    public ListOf(Type items, @Nullable Long min, @Nullable Long max) {
      this(items, min, max, Role.Shared.NONE);
    }

    @Override
    public ListOf as(Role other) {
      return new ListOf(items, min, max, other);
    }
  }

  /** The bounds are sizes. */
  record MapOf(Type keys, Type values, @Nullable Long min, @Nullable Long max, Role role)
      implements Type {
    public MapOf(Type keys, Type values, @Nullable Long min, @Nullable Long max) {
      this(keys, values, min, max, Role.Shared.NONE);
    }

    @Override
    public MapOf as(Role other) {
      return new MapOf(keys, values, min, max, other);
    }
  }

  /**
   * An object.
   *
   * @param id its name; may be empty
   * @param rest the type of fields that are not listed; null if there may be none
   * @param idEnforced whether only an object of the same id fits it
   */
  record Struct(
      String id, Map<String, Field> fields, @Nullable Type rest, boolean idEnforced, Role role)
      implements Type {
    public Struct(String id, Map<String, Field> fields, @Nullable Type rest, boolean idEnforced) {
      this(id, fields, rest, idEnforced, Role.Shared.NONE);
    }

    @Override
    public Struct as(Role other) {
      return new Struct(id, fields, rest, idEnforced, other);
    }

    public Struct withRest(@Nullable Type others) {
      return new Struct(id, fields, others, idEnforced, role);
    }

    public Struct withIdEnforced(boolean enforced) {
      return new Struct(id, fields, rest, enforced, role);
    }

    /** Adds or replaces fields. */
    public Struct with(Field... more) {
      Map<String, Field> all = new LinkedHashMap<>(fields);
      for (Field field : more) {
        all.put(field.name(), field);
      }
      return new Struct(id, Collections.unmodifiableMap(all), rest, idEnforced, role);
    }
  }

  /**
   * Objects told apart by the value of one field.
   *
   * @param key the type of that value
   * @param inlined whether the members declare the field themselves
   */
  record OneOf(
      String discriminator, Type key, boolean inlined, Map<String, Type> members, Role role)
      implements Type {
    public OneOf(String discriminator, Type key, boolean inlined, Map<String, Type> members) {
      this(discriminator, key, inlined, members, Role.Shared.NONE);
    }

    @Override
    public OneOf as(Role other) {
      return new OneOf(discriminator, key, inlined, members, other);
    }
  }

  /** Any of several types, with nothing to tell them apart. Made by {@link #union}. */
  record Union(List<Type> members, Role role) implements Type {
    public Union(List<Type> members) {
      this(members, Role.Shared.NONE);
    }

    @Override
    public Union as(Role other) {
      return new Union(members, other);
    }
  }

  /** A named type, which may be recursive. */
  record Ref(String name, Definitions definitions, Role role) implements Type {
    public Ref(String name, Definitions definitions) {
      this(name, definitions, Role.Shared.NONE);
    }

    @Override
    public Ref as(Role other) {
      return new Ref(name, definitions, other);
    }
  }
}
