package dev.flowsight.typecheck.zenflow.expressions;

import dev.flowsight.typecheck.cel.CelKind;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;

/**
 * What a CEL value is while the workflow runs. zenflow's compiler, to which all step data is {@code
 * dyn}, may take it for something else: see {@link CompilerVerdict}.
 *
 * @param actual its kind
 * @param type the same in full, with fields and their origins
 */
record Typed(CelKind actual, Type type) {
  static final Typed UNKNOWN = new Typed(CelKind.DYN, Type.UNKNOWN);

  static Typed of(CelKind kind) {
    return new Typed(kind.erased(), kind.type());
  }

  static Typed of(Type type) {
    return new Typed(CelKind.of(type), type);
  }

  /** Either of these. A step's status and an enum of the same words are one type to CEL. */
  static Type either(List<Type> types) {
    List<Type> distinct = new ArrayList<>();
    for (Type type : types) {
      if (!(type instanceof Type.Choice choice && hasInAnotherRole(distinct, choice))) {
        distinct.add(type);
      }
    }
    return Type.union(distinct);
  }

  private static boolean hasInAnotherRole(List<Type> types, Type.Choice choice) {
    for (Type other : types) {
      if (other instanceof Type.Choice
          && !other.is(choice.role())
          && other.as(choice.role()).equals(choice)) {
        return true;
      }
    }
    return false;
  }
}
