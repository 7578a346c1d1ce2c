package dev.flowsight.typecheck.findings;

import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import java.util.Locale;

/** Names a character that makes a word look right and be wrong, since nobody could see it. */
public final class Lookalikes {
  private static final int LONGEST_WORD = 80;

  private Lookalikes() {}

  /** The finding, with the cause added to its message if its text holds such a character. */
  public static Finding explain(Finding finding, String text) {
    int start = finding.span().start();
    int end = Math.min(finding.span().end(), text.length());
    if (finding.severity() == Severity.HINT || end - start > LONGEST_WORD) {
      return finding;
    }
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      boolean opens = i == start && "\u2018\u201C\u201D".indexOf(c) >= 0;
      String what = opens ? "curly quote" : invisibleName(c);
      if (!what.isEmpty() && !finding.message().contains(what)) {
        String cause = " (it holds a " + what + ", " + codePoint(c) + ")";
        return finding.withMessage(finding.message() + cause);
      }
    }
    return finding;
  }

  /** What a character that looks like a space, or like nothing, is called; empty for any other. */
  static String invisibleName(char c) {
    return switch (c) {
      case '\u00A0', '\u2007', '\u202F' -> "no-break space";
      case '\u200B', '\u2060', '\uFEFF' -> "zero-width space";
      case '\u2002', '\u2003', '\u2009', '\u200A', '\u3000' -> "typographic space";
      default -> "";
    };
  }

  static String codePoint(char c) {
    return String.format(Locale.ROOT, "U+%04X", (int) c);
  }
}
