package dev.flowsight.typecheck.goflow.keys;

import dev.flowsight.typecheck.types.Role;

/** The values that need more than a check of their shape. */
public enum GoflowRole implements Role {
  WORKFLOW,
  CONFIG,
  INPUT,
  AGENT,
  STEP,
  CONDITION,
  /** Required, though one step may go without it. */
  STEP_ID,
  /** A step's prompt: the only text in which goflow fills templates. */
  PROMPT,
  /** An inline agent's prompt, in which only the docs promise templates. */
  SYSTEM_PROMPT,
  /** What a condition compares with, in which only the docs promise templates. */
  OPERAND,
  /** Free text, which may quote a template. */
  PROSE,
  TIMEOUT,
  /** The name of an environment variable. */
  VARIABLE_NAME,
  REPORT_FORMAT,
  /** The front matter of an agent file. */
  AGENT_FILE,

  /** The name of another agent, in an agent file. */
  OTHER_AGENT
}
