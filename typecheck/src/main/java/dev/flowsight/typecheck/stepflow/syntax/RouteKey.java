package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Entry;

/**
 * A key of a config's {@code routes}: a prefix since 0.13, and a pattern for whole paths before.
 */
public record RouteKey(Entry entry) {
  public String text() {
    return entry.name();
  }

  public boolean hasParameters() {
    return text().indexOf('{') >= 0;
  }

  /** Whether 0.13 loads it, which it does with the root and with any one segment. */
  public boolean isOneSegment() {
    return !text().isEmpty() && text().indexOf('/', 1) < 0;
  }

  /** Whether only a release before 0.13 gives it a meaning. */
  public boolean isPattern() {
    return hasParameters() || prefix().lastIndexOf('/') > 0;
  }

  /** What stands before a plugin's own path: {@code /python}, or nothing. */
  public String prefix() {
    return StepflowConfig.prefixOf(text());
  }
}
