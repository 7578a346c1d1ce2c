package dev.flowsight.runner.steps;

/** Unwinds work whose scope was cancelled or ran out of time. */
public final class Cancelled extends RunFailure {
  private final boolean timedOut;

  public Cancelled(String reason, boolean timedOut) {
    super(reason);
    this.timedOut = timedOut;
  }

  public boolean timedOut() {
    return timedOut;
  }
}
