package dev.flowsight.runner.mocks;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * Shapes a mock's type by what the workflow reads from it, so that a sample has every part that is
 * asked for.
 */
public final class ReadShape {
  private static final Type.Struct OBJECT = Type.struct("").withRest(Type.UNKNOWN);

  private ReadShape() {}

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

  /** The declared type, narrowed by what is read where it allows any value, key or length. */
  public static Type narrow(Type declared, Type read) {
    Type type = Types.resolve(declared);
    if (Types.isVague(type)) {
      return read;
    } else if (type instanceof Type.ListOf list && read instanceof Type.ListOf items) {
      return new Type.ListOf(narrow(list.items(), items.items()), longer(list, items), list.max());
    } else if (read instanceof Type.Struct fields && !fields.fields().isEmpty()) {
      if (type instanceof Type.Struct own) {
        return narrowFields(own, fields);
      } else if (type instanceof Type.MapOf map && map.keys() instanceof Type.Text) {
        return narrowFields(OBJECT.withRest(map.values()), fields);
      }
    }
    return declared;
  }

  private static Type narrowFields(Type.Struct declared, Type.Struct read) {
    Type.Struct shape = declared;
    for (Field field : read.fields().values()) {
      Field own = declared.fields().get(field.name());
      Type wanted = own == null ? declared.rest() : own.type();
      if (wanted != null) {
        shape =
            shape.with(
                (own == null ? field : own)
                    .withType(narrow(wanted, field.type()))
                    .withRequired(true));
      }
    }
    return shape;
  }

  private static long longer(Type.ListOf one, Type.ListOf other) {
    return Math.max(
        Objects.requireNonNullElse(one.min(), 1L), Objects.requireNonNullElse(other.min(), 1L));
  }

  /** What two reads of one value need together. */
  public static Type merge(Type first, Type second) {
    if (first instanceof Type.Struct one && second instanceof Type.Struct other) {
      Type.Struct both = one;
      for (Field field : other.fields().values()) {
        Field had = one.fields().get(field.name());
        both = both.with(had == null ? field : had.withType(merge(had.type(), field.type())));
      }
      return both;
    }
    if (first instanceof Type.ListOf one && second instanceof Type.ListOf other) {
      return new Type.ListOf(merge(one.items(), other.items()), longer(one, other), null);
    }
    return Types.isVague(first) ? second : first;
  }
}
