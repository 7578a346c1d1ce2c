package dev.flowsight.typecheck.zenflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.zenflow.keys.NameStyle;

/** A step or an agent whose name has characters that zenflow refuses there. */
public final class DisallowedNameRule {
  private DisallowedNameRule() {}

  public static void check(Lowering lower, NameStyle style, String what, String name, Span span) {
    if (!style.allows(name)) {
      String message =
          Spelling.quote(name) + " cannot be " + what + ": it must " + style.naming().rule();
      lower.add(Finding.error(Code.INVALID_VALUE, span, message));
    }
  }
}
