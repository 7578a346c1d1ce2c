package dev.flowsight.typecheck.zenflow.expressions;

import dev.flowsight.typecheck.cel.CelKind;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;

/**
 * What is known of a CEL value. zenflow declares all step data as {@code dyn}, so its compiler and
 * its run accept different things, and each has its own view here.
 *
 * @param declared what zenflow's compiler takes it for
 * @param actual what it is while the workflow runs
 * @param type the same in full, with fields and their origins
 */
record Typed(CelKind declared, CelKind actual, Type type) {
  static final Typed UNKNOWN = new Typed(CelKind.DYN, CelKind.DYN, Type.UNKNOWN);

  static Typed of(CelKind kind) {
    return new Typed(kind, kind.erased(), kind.type());
  }

  static Typed of(CelKind declared, Type type) {
    CelKind actual = CelKind.of(type);
    return actual == CelKind.DYN && declared != CelKind.DYN
        ? of(declared)
        : new Typed(declared, actual, type);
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
