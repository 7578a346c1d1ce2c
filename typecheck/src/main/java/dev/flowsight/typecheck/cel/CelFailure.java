package dev.flowsight.typecheck.cel;

/** An expression has no value. */
public final class CelFailure extends Exception {
  private final boolean missingKey;

  CelFailure(String message, boolean missingKey) {
    super(message);
    this.missingKey = missingKey;
  }

  /** Whether it read a key that is not there, which some places treat as "false". */
  public boolean isMissingKey() {
    return missingKey;
  }
}
