package dev.flowsight.typecheck.zenflow.keys;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.Spelling;

/** The rules for the names that a workflow declares. */
public final class NameStyle {
  public static final Naming STRICT =
      new Naming(
          "[a-z][a-z0-9_-]{0,63}",
          "start with a lower-case letter, and hold at most 64 lower-case letters, digits, \"_\" and \"-\"");
  public static final Naming INNER =
      new Naming(
          "[a-zA-Z][a-zA-Z0-9_-]*",
          "start with a letter, and hold only letters, digits, \"_\" and \"-\"");
  public static final Naming AFTER_DOT =
      new Naming("[a-zA-Z_][a-zA-Z0-9_]*", "have no hyphen, because CEL reads it after a dot");

  private NameStyle() {}

  /** By hand, since a clean file should not wait for a regex engine to load. */
  public static boolean allows(Naming rule, String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      boolean letter = (c >= 'a' && c <= 'z') || (rule != STRICT && c >= 'A' && c <= 'Z');
      boolean other = (c >= '0' && c <= '9') || c == '_' || (c == '-' && rule != AFTER_DOT);
      if (!letter && !(other && (i > 0 || (c == '_' && rule == AFTER_DOT)))) {
        return false;
      }
    }
    return !name.isEmpty() && (rule != STRICT || name.length() <= 64);
  }

  public static void check(Lowering lower, Naming rule, String what, String name, Span span) {
    if (!allows(rule, name)) {
      String message = Spelling.quote(name) + " cannot be " + what + ": it must " + rule.rule();
      lower.add(Finding.error(Code.INVALID_VALUE, span, message));
    }
  }
}
