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
      String what =
          switch (c) {
            case '\u00A0' -> "no-break space";
            case '\u200B', '\u2060', '\uFEFF' -> "zero-width space";
            case '\u2018', '\u201C', '\u201D' -> i == start ? "curly quote" : "";
            default -> "";
          };
      if (!what.isEmpty() && !finding.message().contains(what)) {
        String cause = String.format(Locale.ROOT, " (it holds a %s, U+%04X)", what, (int) c);
        return new Finding(
            finding.code(),
            finding.severity(),
            finding.span(),
            finding.message() + cause,
            finding.help(),
            finding.labels(),
            finding.fixes(),
            finding.mark());
      }
    }
    return finding;
  }
}
