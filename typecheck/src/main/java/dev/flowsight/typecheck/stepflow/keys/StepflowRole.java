package dev.flowsight.typecheck.stepflow.keys;

import dev.flowsight.typecheck.types.Role;

/** What a declared type stands for, where a check must tell it from others of the same shape. */
public enum StepflowRole implements Role {
  /** Any JSON, in which references are evaluated. */
  VALUE,
  /** A path such as {@code $.items[0]}. */
  PATH,
  /** A flow that a built-in is given as data. */
  NESTED_FLOW,
  JSON_SCHEMA,
  FLOW,
  STEP,
  ON_ERROR,
  ON_SKIP,
  /** The mapping inside {@code $from}. */
  SOURCE,
  TEST,
  TEST_CASE,
  EXAMPLE,
  INPUT_EXPRESSION,
  VARIABLE_EXPRESSION,
  /** The keys of any other form of expression. */
  OTHER_EXPRESSION,
  OPENAI_INPUT;

  static boolean isExpression(Role role) {
    return role == INPUT_EXPRESSION || role == VARIABLE_EXPRESSION || role == OTHER_EXPRESSION;
  }
}
