package dev.flowsight.typecheck.cases.keys;

import dev.flowsight.typecheck.types.Role;

/** The values of a test file or a mock file that need more than a check of their shape. */
public enum CaseRole implements Role {
  /** Text for which a number or a boolean may stand. */
  ANY_SCALAR,
  TIME,
  MOCKS
}
