package dev.flowsight.cli.terminal;

/** The exit codes, which scripts depend on. */
public final class Exit {
  public static final int FINE = 0;
  public static final int FAILED = 1;
  public static final int REFUSED = 2;

  public static final int INTERRUPTED = 130;

  private Exit() {}
}
