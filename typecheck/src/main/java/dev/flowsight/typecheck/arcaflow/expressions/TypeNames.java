package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.typecheck.arcaflow.keys.ArcaflowRole;
import dev.flowsight.typecheck.arcaflow.keys.ScopeTypes;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;

/** Types in the words that Arcaflow's authors use. */
public final class TypeNames {
  private TypeNames() {}

  /** Such as "an enum". */
  public static String of(Type type) {
    Type resolved = Types.resolve(type);
    if (resolved instanceof Type.Choice) {
      return "an enum";
    } else if (resolved instanceof Type.OneOf) {
      return "a one-of";
    }
    return resolved == Type.ANY ? "a value of type any" : Types.phrase(resolved);
  }

  /** The engine's {@code type_id}; empty if it cannot be known. */
  public static String typeId(Type type) {
    if (type == Type.UNKNOWN || type.is(ArcaflowRole.UNKNOWN_OBJECT)) {
      return "";
    } else if (type instanceof Type.Ref) {
      return ScopeTypes.isScope(type) ? "scope" : "ref";
    } else if (type instanceof Type.Choice choice) {
      return "enum_" + Types.name(choice.base());
    } else if (type instanceof Type.OneOf oneOf) {
      return oneOf.key() instanceof Type.Int ? "one_of_int" : "one_of_string";
    } else if (type instanceof Type.ListOf) {
      return "list";
    }
    return type instanceof Type.MapOf
        ? "map"
        : type instanceof Type.Struct ? "object" : Types.name(type);
  }

  static String expected(Type wanted, Type found) {
    return "expected " + of(wanted) + ", found " + of(found);
  }
}
