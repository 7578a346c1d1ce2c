package dev.flowsight.cli.terminal;

/** Bad usage or an unreadable path. Its message is printed as one line, and the exit code is 2. */
public final class UsageError extends RuntimeException {
  public UsageError(String message) {
    super(message, null, false, false);
  }
}
