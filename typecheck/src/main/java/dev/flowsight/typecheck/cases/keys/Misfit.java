package dev.flowsight.typecheck.cases.keys;

/** What a run does with a value that does not fit its type. */
public enum Misfit {
  REFUSED,
  FAILS_STEP,
  TOLERATED
}
