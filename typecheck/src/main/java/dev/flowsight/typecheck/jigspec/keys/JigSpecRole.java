package dev.flowsight.typecheck.jigspec.keys;

import dev.flowsight.typecheck.types.Role;

/** The values that need more than a check of their shape. */
public enum JigSpecRole implements Role {
  STEP,
  ACTION,
  /** The pipeline's {@code output}. */
  RESULT,
  /** Text in which templates are not filled. */
  WORD,
  /** Such a word, which the docs call required and then leave out. */
  PIPELINE_NAME,
  /** A code step's {@code outputs}, which the docs call required and then leave out. */
  OUTPUT_NAMES,
  PROMPT,
  CODE,
  MODEL,
  TIMEOUT,
  GATE_FILE,
  /** Unlike other text, it may be empty. */
  GATE_VALUE
}
