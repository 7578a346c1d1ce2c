package dev.flowsight.parser.arcaflow;

/** How far a prefix {@code -} or {@code !} reaches. */
public enum Precedence {
  /** To the end of the expression, as the engine has it: {@code -1 + 2} is -3. */
  ENGINE,
  /** As the published docs have it: {@code -} binds tightest, {@code !} just above {@code &&}. */
  DOCUMENTED
}
