package dev.flowsight.runner.mocks;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * Shapes a mock's type by what the workflow reads from it, so that a sample has every part that is
 * asked for.
 */
public final class ReadShape {
  private static final Type.Struct OBJECT = Type.struct("").withRest(Type.UNKNOWN);
  private static final long LAST_INDEX = 999;

  /** The pairs of types that were met, since either may hold itself. */
  private final Map<Type, Map<Type, Type>> known = new IdentityHashMap<>();

  private ReadShape() {}

  /** What a read of {@code leaf} needs, at a path of texts for keys and numbers for indexes. */
  public static Type at(List<?> path, Type leaf) {
    Type type = leaf;
    for (int i = path.size() - 1; i >= 0; i--) {
      type =
          path.get(i) instanceof Long index
              ? new Type.ListOf(type, Math.min(index, LAST_INDEX) + 1, null)
              : OBJECT.with(Field.required(String.valueOf(path.get(i)), type, ""));
    }
    return type;
  }

  /**
   * The type, changed so that a sample has this field. {@code inner} shapes the field's own type.
   */
  public static Type withField(Type type, String name, UnaryOperator<Type> inner) {
    Type owner = Types.alternatives(type).get(0);
    Type.Struct struct = owner instanceof Type.Struct found ? found : Type.struct("");
    Field field = struct.fields().get(name);
    Type known =
        field != null
            ? field.type()
            : owner instanceof Type.MapOf map ? map.values() : Type.UNKNOWN;
    return struct.with(Field.required(name, inner.apply(known), ""));
  }

  /** The same for an item of a list. */
  public static Type withItem(Type type, long index, UnaryOperator<Type> inner) {
    Type.ListOf list =
        Types.alternatives(type).get(0) instanceof Type.ListOf found
            ? found
            : Type.list(Type.UNKNOWN);
    return new Type.ListOf(
        inner.apply(list.items()),
        Math.max(index + 1, Objects.requireNonNullElse(list.min(), 0L)),
        null);
  }

  /**
   * The declared type, narrowed by what is read where it allows any value, key or length, and by
   * the limits of the place that the value goes to. It also joins two reads of one value.
   */
  public static Type narrow(Type declared, Type read) {
    return new ReadShape().once(declared, read);
  }

  private Type once(Type declared, Type read) {
    Type own = Types.resolve(declared);
    Type wanted = Types.alternatives(read).get(0);
    if (Types.isVague(wanted) || own == wanted) {
      return declared;
    } else if (Types.isVague(own)) {
      return read;
    }
    Map<Type, Type> results = known.computeIfAbsent(own, type -> new IdentityHashMap<>());
    Type result = results.putIfAbsent(wanted, declared);
    if (result == null) {
      result = narrowed(own, wanted);
      results.put(wanted, result);
    }
    return result;
  }

  private Type narrowed(Type own, Type wanted) {
    if (own instanceof Type.Union) {
      return Type.union(Types.alternatives(own).stream().map(one -> once(one, wanted)).toList());
    } else if (own instanceof Type.ListOf list && wanted instanceof Type.ListOf other) {
      Long max = list.max();
      Long min = SharedLimits.larger(list.min(), other.min());
      return new Type.ListOf(
          once(list.items(), other.items()),
          min == null ? null : SharedLimits.smaller(min, max),
          max);
    } else if (own instanceof Type.MapOf map && wanted instanceof Type.MapOf other) {
      return new Type.MapOf(
          once(map.keys(), other.keys()), once(map.values(), other.values()), map.min(), map.max());
    } else if (own instanceof Type.OneOf oneOf && wanted instanceof Type.OneOf other) {
      return narrowMembers(oneOf, other);
    } else if (wanted instanceof Type.Struct read && !read.fields().isEmpty()) {
      if (own instanceof Type.Struct struct) {
        return narrowFields(struct, read);
      } else if (own instanceof Type.MapOf map && map.keys() instanceof Type.Text) {
        return narrowFields(OBJECT.withRest(map.values()), read);
      }
    }
    return SharedLimits.of(own, wanted);
  }

  private Type narrowMembers(Type.OneOf own, Type.OneOf wanted) {
    Map<String, Type> members = new LinkedHashMap<>();
    own.members()
        .forEach(
            (key, member) -> {
              Type other = wanted.members().get(key);
              if (other != null) {
                members.put(key, once(member, other));
              }
            });
    return members.isEmpty()
        ? own
        : new Type.OneOf(own.discriminator(), own.key(), own.inlined(), members);
  }

  private Type narrowFields(Type.Struct declared, Type.Struct read) {
    Type.Struct shape = declared;
    for (Field field : read.fields().values()) {
      boolean needed = field.required() && field.defaultText() == null;
      Field own = declared.fields().get(field.name());
      if (own != null) {
        shape =
            shape.with(
                own.withType(once(own.type(), field.type()))
                    .withRequired(own.required() || (needed && mayRequire(own, shape))));
      } else if (declared.rest() != null && needed) {
        shape = shape.with(field.withType(once(declared.rest(), field.type())));
      }
    }
    return shape;
  }

  private static boolean mayRequire(Field field, Type.Struct owner) {
    return owner.fields().values().stream()
        .noneMatch(other -> other.required() && NeededFields.conflict(field, other));
  }
}
