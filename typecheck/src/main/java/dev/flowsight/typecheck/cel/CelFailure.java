package dev.flowsight.typecheck.cel;

/** An expression has no value. */
public final class CelFailure extends Exception {
  private final boolean missingKey;

  CelFailure(String message) {
    this(message, false);
  }

  private CelFailure(String message, boolean missingKey) {
    super(message);
    this.missingKey = missingKey;
  }

  static CelFailure missingKey(Object key) {
    return new CelFailure("no such key: " + key, true);
  }

  /** Whether it read a key that is not there, which some places treat as "false". */
  public boolean isMissingKey() {
    return missingKey;
  }
}
