package dev.flowsight.typecheck.recognition;

/**
 * How strongly a file says that it is in a language. The weaker, the fewer strange keys it may
 * have.
 */
public enum Likelihood {
  NONE,
  /** Other tools write this too, so nearly every key must be the language's own. */
  POSSIBLE,
  /** Hardly another tool writes this, so half of the keys may be strange. */
  LIKELY,
  /** The file names its language. */
  DECLARED
}
