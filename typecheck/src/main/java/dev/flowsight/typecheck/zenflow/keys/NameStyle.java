package dev.flowsight.typecheck.zenflow.keys;

import dev.flowsight.typecheck.names.Naming;

/** The spellings that zenflow allows for a name, by where it stands. */
public enum NameStyle {
  /** An agent, or a step at the top level. */
  STRICT(
      "[a-z][a-z0-9_-]{0,63}",
      "start with a lower-case letter, and hold at most 64 lower-case letters, digits, \"_\" and \"-\""),
  /** A step inside a loop. */
  INNER(
      "[a-zA-Z][a-zA-Z0-9_-]*",
      "start with a letter, and hold only letters, digits, \"_\" and \"-\""),
  /** A field in CEL. */
  AFTER_DOT("[a-zA-Z_][a-zA-Z0-9_]*", "have no hyphen, because CEL reads it after a dot");

  private final Naming naming;

  NameStyle(String regex, String rule) {
    this.naming = new Naming(regex, rule);
  }

  public Naming naming() {
    return naming;
  }

  /** By hand, since a clean file should not wait for a regex engine to load. */
  public boolean allows(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      boolean letter = (c >= 'a' && c <= 'z') || (this != STRICT && c >= 'A' && c <= 'Z');
      boolean other = (c >= '0' && c <= '9') || c == '_' || (c == '-' && this != AFTER_DOT);
      if (!letter && !(other && (i > 0 || (c == '_' && this == AFTER_DOT)))) {
        return false;
      }
    }
    return !name.isEmpty() && (this != STRICT || name.length() <= 64);
  }
}
