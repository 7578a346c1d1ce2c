package dev.flowsight.runner.steps;

/** Thrown by a step's work to end the step as skipped, and not as failed. */
public final class Skip extends RunFailure {
  public Skip(String reason) {
    super(reason);
  }
}
