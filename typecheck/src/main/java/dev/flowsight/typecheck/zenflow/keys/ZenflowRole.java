package dev.flowsight.typecheck.zenflow.keys;

import dev.flowsight.typecheck.types.Role;

/** Marks the types that zenflow's checks treat in a way of their own. */
public enum ZenflowRole implements Role {
  WORKFLOW,
  AGENT,
  /** A step at the top level, which may have a loop. */
  STEP,
  /** A step in a loop's body. */
  INNER_STEP,
  CEL,
  DURATION,
  /** A step's {@code contextFiles}, where an empty list counts as absent. */
  PATHS,
  /** A list, or CEL that gives one. */
  FOR_EACH,
  /** CEL's variable {@code steps}, whose keys are step ids. */
  STEPS_BY_ID,
  /** The words for how a step ended. */
  STATUS,
  /** The result of a step whose agent has no {@code resultSchema}. */
  EMPTY_RESULT
}
