package dev.flowsight.typecheck.findings;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.List;
import java.util.Optional;

/** Unquoted text that YAML ends at {@code " #"}, where the rest does not look like a comment. */
final class CutText {
  private static final List<String> COMMENT_WORDS =
      List.of("#flowsight:", "#TODO", "#FIXME", "#NOTE", "#noqa", "#nosec", "#yamllint");

  private CutText() {}

  /** Spares most files the walk over their values. */
  static boolean mayOccurIn(String text) {
    for (int at = text.indexOf('#', 1); at > 0; at = text.indexOf('#', at + 1)) {
      if (isBlank(text.charAt(at - 1)) && readsAsText(text, at)) {
        return true;
      }
    }
    return false;
  }

  static Optional<Finding> in(String text, Scalar value, ValueRole role) {
    int end = value.span().end();
    int hash = end;
    while (hash < text.length() && isBlank(text.charAt(hash))) {
      hash++;
    }
    if (value.style() != Scalar.Style.PLAIN
        || !text.startsWith("#", hash)
        || !readsAsText(text, hash)) {
      return Optional.empty();
    }
    int lineEnd = hash;
    while (lineEnd < text.length() && "\r\n".indexOf(text.charAt(lineEnd)) < 0) {
      lineEnd++;
    }
    String lost = text.substring(hash, lineEnd).stripTrailing();
    if (!isFreeText(value, role, hash - end, lost)) {
      return Optional.empty();
    }
    Span rest = new Span(hash, hash + lost.length());
    String whole = (value.text() + text.substring(end, rest.end())).strip();
    String kept = value.isAbsent() ? "empty" : "only " + Spelling.quote(value.text());
    return Optional.of(
        Finding.warning(
                Code.CUT_TEXT, rest, "YAML reads this as a comment, so the value is " + kept)
            .withHelp("put the text in quotes; if this is a comment, put a space after the \"#\"")
            .withFix(
                Fix.replace(
                    "Put the whole text in quotes",
                    value.isAbsent() ? rest : value.span().to(rest),
                    Json.compact(whole),
                    false)));
  }

  /**
   * {@code #42}, {@code #general} or "the # of"; not {@code # note}, {@code ##} or {@code #TODO}.
   */
  private static boolean readsAsText(String text, int hash) {
    if (hash + 1 == text.length()) {
      return false;
    }
    for (String word : COMMENT_WORDS) {
      if (text.startsWith(word, hash)) {
        return false;
      }
    }
    char next = text.charAt(hash + 1);
    return Character.isLetterOrDigit(next)
        || "{$<[(_".indexOf(next) >= 0
        || text.startsWith("# of ", hash);
  }

  /** Under a key that does not tell, only what runs on like a sentence counts. */
  private static boolean isFreeText(Scalar value, ValueRole role, int gap, String lost) {
    String kept = value.text();
    if (!value.isAbsent() && !(PlainValues.scalar(value) instanceof String)) {
      return false;
    }
    boolean runsOn = gap == 1 && !value.isAbsent();
    boolean inQuotes = kept.chars().filter(c -> c == '"').count() % 2 == 1;
    return switch (role) {
      case PROSE -> runsOn || !lost.startsWith("# ");
      case OPERAND -> runsOn && (kept.contains(" ") || isNumbered(kept, lost));
      case OTHER ->
          runsOn && !kept.startsWith("$") && (kept.contains(" ") || isNumbered(kept, lost));
      case NAME -> runsOn && inQuotes;
      case CODE -> false;
    };
  }

  /** As in "Issue #42". */
  private static boolean isNumbered(String kept, String lost) {
    return kept.chars().allMatch(Character::isLetter) && lost.matches("#[0-9]+(\\W.*)?");
  }

  private static boolean isBlank(char c) {
    return c == ' ' || c == '\t';
  }
}
