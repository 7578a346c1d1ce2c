package dev.flowsight.typecheck.cel;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import org.jspecify.annotations.Nullable;

/** CEL's view of a type: objects are maps, enums are their base, and the rest is {@code dyn}. */
public final class CelKind {
  public static final CelKind DYN = new CelKind(Base.DYN, "dyn");
  public static final CelKind NULL = new CelKind(Base.NULL, "null_type");
  public static final CelKind BOOL = new CelKind(Base.BOOL, "bool");
  public static final CelKind INT = new CelKind(Base.INT, "int");
  public static final CelKind UINT = new CelKind(Base.UINT, "uint");
  public static final CelKind DOUBLE = new CelKind(Base.DOUBLE, "double");
  public static final CelKind STRING = new CelKind(Base.STRING, "string");
  public static final CelKind BYTES = new CelKind(Base.BYTES, "bytes");
  static final CelKind TIMESTAMP = new CelKind(Base.TIMESTAMP, "timestamp");
  static final CelKind DURATION = new CelKind(Base.DURATION, "duration");
  public static final CelKind TYPE = new CelKind(Base.TYPE, "type");

  /** A kind without the kinds of its keys and items. */
  enum Base {
    DYN,
    NULL,
    BOOL,
    INT,
    UINT,
    DOUBLE,
    STRING,
    BYTES,
    TIMESTAMP,
    DURATION,
    TYPE,
    LIST,
    MAP,
    /** A kind that the compiler has yet to settle. */
    VARIABLE
  }

  /** Nested macros can double a kind's size at each level. */
  private static final int LONGEST_NAME = 2000;

  private final Base base;
  private final String name;
  private final @Nullable CelKind keys;
  private final @Nullable CelKind items;

  private CelKind(Base base, String name) {
    this(base, name, null, null);
  }

  private CelKind(Base base, String name, @Nullable CelKind keys, @Nullable CelKind items) {
    this.base = base;
    this.name = name;
    this.keys = keys;
    this.items = items;
  }

  public static CelKind list(CelKind items) {
    return new CelKind(Base.LIST, "list(" + items + ")", null, items);
  }

  public static CelKind map(CelKind keys, CelKind values) {
    return keys.name.length() + values.name.length() > LONGEST_NAME
        ? map(DYN, DYN)
        : new CelKind(Base.MAP, "map(" + keys + ", " + values + ")", keys, values);
  }

  static CelKind variable(String name) {
    return new CelKind(Base.VARIABLE, name);
  }

  public static CelKind of(Cel.Literal literal) {
    return switch (literal.kind()) {
      case NULL -> NULL;
      case BOOL -> BOOL;
      case INT -> INT;
      case UINT -> UINT;
      case DOUBLE -> DOUBLE;
      case STRING -> STRING;
      case BYTES -> BYTES;
    };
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
    return switch (base) {
      case NULL -> Type.NULL;
      case BOOL -> Type.BOOL;
      case INT -> Type.integer();
      case DOUBLE -> Type.real();
      case STRING -> Type.text();
      default -> Type.UNKNOWN;
    };
  }

  Base base() {
    return base;
  }

  public boolean isList() {
    return base == Base.LIST;
  }

  public boolean isMap() {
    return base == Base.MAP;
  }

  boolean isVariable() {
    return base == Base.VARIABLE;
  }

  /** Whether only CEL can make such a value, so that no JSON or YAML holds one. */
  public boolean isMadeByCel() {
    return this == UINT || this == BYTES || this == TIMESTAMP || this == DURATION || this == TYPE;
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
    return switch (base) {
      case DYN -> "a value of any type";
      case NULL -> "null";
      case INT -> "an int";
      case BYTES -> name;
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
