package dev.flowsight.typecheck.zenflow;

import dev.flowsight.typecheck.cel.Sort;
import dev.flowsight.typecheck.types.Type;

/**
 * What is known of a CEL value. zenflow declares all step data as {@code dyn}, so its compiler and
 * its run accept different things, and each has its own view here.
 *
 * @param declared what zenflow's compiler takes it for
 * @param actual what it is while the workflow runs
 * @param type the same in full, with fields and their origins
 */
record Typed(Sort declared, Sort actual, Type type) {
  static final Typed UNKNOWN = new Typed(Sort.DYN, Sort.DYN, Type.UNKNOWN);

  static Typed of(Sort sort) {
    return new Typed(sort, sort.erased(), sort.type());
  }

  static Typed of(Sort declared, Type type) {
    Sort actual = Sort.of(type);
    return actual == Sort.DYN && declared != Sort.DYN
        ? of(declared)
        : new Typed(declared, actual, type);
  }
}
