package dev.flowsight.typecheck.cel;

import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import org.jspecify.annotations.Nullable;

/** CEL's view of a type: objects are maps, enums are their base, and the rest is {@code dyn}. */
public final class Sort {
  public static final Sort DYN = new Sort("dyn");
  public static final Sort NULL = new Sort("null_type");
  public static final Sort BOOL = new Sort("bool");
  public static final Sort INT = new Sort("int");
  public static final Sort UINT = new Sort("uint");
  public static final Sort DOUBLE = new Sort("double");
  public static final Sort STRING = new Sort("string");
  public static final Sort BYTES = new Sort("bytes");
  public static final Sort TIMESTAMP = new Sort("timestamp");
  public static final Sort DURATION = new Sort("duration");
  public static final Sort TYPE = new Sort("type");

  private final String name;
  private final @Nullable Sort keys;
  private final @Nullable Sort items;

  private Sort(String name) {
    this(name, null, null);
  }

  private Sort(String name, @Nullable Sort keys, @Nullable Sort items) {
    this.name = name;
    this.keys = keys;
    this.items = items;
  }

  public static Sort list(Sort items) {
    return new Sort("list(" + items + ")", null, items);
  }

  public static Sort map(Sort keys, Sort values) {
    return new Sort("map(" + keys + ", " + values + ")", keys, values);
  }

  /** Only the outermost layer, which is all that decides a call while the workflow runs. */
  public static Sort of(Type type) {
    Type resolved = Types.resolve(type);
    if (resolved instanceof Type.Choice choice) {
      return of(choice.base());
    } else if (resolved instanceof Type.Text) {
      return STRING;
    } else if (resolved instanceof Type.Int) {
      return INT;
    } else if (resolved instanceof Type.Real) {
      return DOUBLE;
    } else if (resolved instanceof Type.ListOf) {
      return list(DYN);
    } else if (resolved instanceof Type.MapOf || resolved instanceof Type.Struct) {
      return map(DYN, DYN);
    }
    return resolved == Type.BOOL ? BOOL : resolved == Type.NULL ? NULL : DYN;
  }

  /** Unknown for what the shared types cannot express, such as a timestamp. */
  public Type type() {
    if (items != null) {
      return keys == null
          ? Type.list(items.type())
          : new Type.MapOf(keys.type(), items.type(), null, null);
    }
    return switch (name) {
      case "null_type" -> Type.NULL;
      case "bool" -> Type.BOOL;
      case "int" -> Type.integer();
      case "double" -> Type.real();
      case "string" -> Type.text();
      default -> Type.UNKNOWN;
    };
  }

  public boolean isList() {
    return items != null && keys == null;
  }

  public boolean isMap() {
    return keys != null;
  }

  public boolean isNumber() {
    return this == INT || this == UINT || this == DOUBLE;
  }

  /** A map's keys; {@code dyn} for anything else. */
  public Sort keys() {
    return keys == null ? DYN : keys;
  }

  /** A list's items or a map's values; {@code dyn} for anything else. */
  public Sort items() {
    return items == null ? DYN : items;
  }

  /** The outermost layer alone. */
  public Sort erased() {
    return isMap() ? map(DYN, DYN) : isList() ? list(DYN) : this;
  }

  /** For a message: "an int", "a list". */
  public String phrase() {
    if (items != null) {
      String kind = isMap() ? "a map" : "a list";
      return items == DYN ? kind : kind + " of " + items;
    }
    return switch (name) {
      case "dyn" -> "a value of any type";
      case "null_type" -> "null";
      case "int" -> "an int";
      case "bytes" -> name;
      default -> "a " + name;
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sort sort && name.equals(sort.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
