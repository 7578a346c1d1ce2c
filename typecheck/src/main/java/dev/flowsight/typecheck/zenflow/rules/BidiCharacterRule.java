package dev.flowsight.typecheck.zenflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import java.util.Locale;

/** A character that changes the direction of text, which zenflow refuses. */
public final class BidiCharacterRule {
  private BidiCharacterRule() {}

  /** Returns whether there is one. */
  public static boolean check(Lowering lower, Scalar scalar) {
    String text = scalar.text();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069)) {
        Span span = scalar.spanOf(new Span(i, i + 1));
        String name = "U+" + Integer.toHexString(c).toUpperCase(Locale.ROOT);
        lower.add(
            Finding.error(
                    Code.INVALID_VALUE,
                    span,
                    "zenflow refuses the text-direction character " + name)
                .withFix(Fix.replace("Remove it", span, "", false)));
        return true;
      }
    }
    return false;
  }
}
