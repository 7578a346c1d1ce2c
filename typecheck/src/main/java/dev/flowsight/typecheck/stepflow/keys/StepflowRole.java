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
  OPENAI_INPUT,
  /** One of a config's plugins, whose keys follow from its type. */
  PLUGIN,
  /** The one part of a config in which an unknown key is refused. */
  BUILTIN_PLUGIN,
  /** What a mock component answers to one input. */
  BEHAVIOR,
  /** One store for all, or one for each purpose. */
  STORAGE,
  DATABASE_URL,
  CONDITION_PATH,
  /** Text in one of the few places of a config where a number will do for it. */
  ANY_SCALAR;

  static boolean isExpression(Role role) {
    return role == INPUT_EXPRESSION || role == VARIABLE_EXPRESSION || role == OTHER_EXPRESSION;
  }
}
