package dev.flowsight.typecheck.cel;

import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import org.jspecify.annotations.Nullable;

/** CEL's view of a type: objects are maps, enums are their base, and the rest is {@code dyn}. */
public final class CelKind {
  public static final CelKind DYN = new CelKind("dyn");
  public static final CelKind NULL = new CelKind("null_type");
  public static final CelKind BOOL = new CelKind("bool");
  public static final CelKind INT = new CelKind("int");
  public static final CelKind UINT = new CelKind("uint");
  public static final CelKind DOUBLE = new CelKind("double");
  public static final CelKind STRING = new CelKind("string");
  public static final CelKind BYTES = new CelKind("bytes");
  public static final CelKind TIMESTAMP = new CelKind("timestamp");
  public static final CelKind DURATION = new CelKind("duration");
  public static final CelKind TYPE = new CelKind("type");

  private final String name;
  private final @Nullable CelKind keys;
  private final @Nullable CelKind items;

  private CelKind(String name) {
    this(name, null, null);
  }

  private CelKind(String name, @Nullable CelKind keys, @Nullable CelKind items) {
    this.name = name;
    this.keys = keys;
    this.items = items;
  }

  public static CelKind list(CelKind items) {
    return new CelKind("list(" + items + ")", null, items);
  }

  public static CelKind map(CelKind keys, CelKind values) {
    return new CelKind("map(" + keys + ", " + values + ")", keys, values);
  }

  /** Only the outermost layer, which is all that decides a call while the workflow runs. */
  public static CelKind of(Type type) {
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
  public CelKind keys() {
    return keys == null ? DYN : keys;
  }

  /** A list's items or a map's values; {@code dyn} for anything else. */
  public CelKind items() {
    return items == null ? DYN : items;
  }

  /** The outermost layer alone. */
  public CelKind erased() {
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
    return other instanceof CelKind kind && name.equals(kind.name);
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
