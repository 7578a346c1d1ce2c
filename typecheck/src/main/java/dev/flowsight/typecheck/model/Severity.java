package dev.flowsight.typecheck.model;

import java.util.Locale;

/** How bad a finding is; the worst comes first. */
public enum Severity {
  /** The real engine refuses the file, or fails on every run that reaches the spot. */
  ERROR,
  /** The real engine accepts it, and it is almost surely a mistake. */
  WARNING,
  /** Harmless: inert, unused or deprecated. */
  HINT;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
