package dev.flowsight.typecheck.zenflow.expressions;

import dev.flowsight.typecheck.cel.CelKind;
import dev.flowsight.typecheck.types.Type;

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
}
