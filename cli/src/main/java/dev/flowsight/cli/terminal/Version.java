package dev.flowsight.cli.terminal;

import java.util.Objects;

/** The release that is running. */
public final class Version {
  private Version() {}

  /** From the jar's manifest; classes outside a jar have none. */
  public static String number() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "unreleased");
  }

  /** What the command prints when it is asked for its version. */
  public static String line() {
    return "flowsight " + number();
  }
}
