package dev.flowsight.lsp.completion;

import dev.flowsight.lsp.documents.Caret;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.model.Probe;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Half-typed text made whole for a moment, so that the language sees a name at the caret: a
 * stand-in for a word not yet begun, a key's colon, closing braces and quotes.
 *
 * @param word the stand-in that was put at the caret, or nothing
 * @param wordEnd the end of the word at the caret, in the real text
 */
public record CompletionText(Caret caret, String text, String word, int wordEnd, String afterWord) {
  private static final String STAND_IN = "zzq";

  /** The patches worth trying, the likeliest first. */
  static List<CompletionText> all(Caret caret) {
    List<CompletionText> patches = new ArrayList<>();
    if (isAtKey(caret)) {
      patches.add(of(caret, ":", ""));
    }
    CompletionText closing = closing(caret);
    patches.add(closing);
    if (closing.text().length() > caret.text().length()) {
      patches.add(new CompletionText(caret, caret.text(), "", caret.offset(), ""));
    }
    return patches;
  }

  /** Closes what the caret's line leaves open. */
  public static CompletionText closing(Caret caret) {
    String before = caret.before();
    String after = caret.text().substring(caret.offset(), caret.line().end());
    int next = after.indexOf("{{");
    boolean openTemplate =
        before.lastIndexOf("{{") > before.lastIndexOf("}}")
            && !(next < 0 ? after : after.substring(0, next)).contains("}}");
    String braces = openTemplate ? "}}" : "";
    return of(caret, braces, closers(before + braces + after));
  }

  private static CompletionText of(Caret caret, String afterWord, String atLineEnd) {
    String text = caret.text();
    int offset = caret.offset();
    int lineEnd = caret.line().end();
    int wordEnd = offset;
    while (wordEnd < lineEnd && isWordPart(text.charAt(wordEnd))) {
      wordEnd++;
    }
    boolean begun = wordEnd > offset || (offset > 0 && isWordPart(text.charAt(offset - 1)));
    // Straight after a key's colon, a word would turn the key into plain text.
    boolean afterColon = caret.before().endsWith(":") && wordEnd == lineEnd;
    String word = begun || afterColon ? "" : STAND_IN;
    if (word.isEmpty() && afterWord.isEmpty() && atLineEnd.isEmpty()) {
      return new CompletionText(caret, text, "", wordEnd, "");
    }
    String patched =
        text.substring(0, offset)
            + word
            + text.substring(offset, wordEnd)
            + afterWord
            + text.substring(wordEnd, lineEnd)
            + atLineEnd
            + text.substring(lineEnd);
    return new CompletionText(caret, patched, word, wordEnd, afterWord);
  }

  private static boolean isWordPart(char c) {
    return Character.isLetterOrDigit(c) || c == '_';
  }

  /** Whether the line holds at most dashes and one word, which may be a key in the making. */
  static boolean isAtKey(Caret caret) {
    String line = caret.line().of(caret.text());
    int column = caret.offset() - caret.line().start();
    int start = 0;
    while (line.startsWith(" ", start) || line.startsWith("- ", start)) {
      start++;
    }
    int end = start + (line.startsWith("$", start) ? 1 : 0);
    while (end < line.length()
        && (isWordPart(line.charAt(end)) || (end > start && line.charAt(end) == '-'))) {
      end++;
    }
    return line.substring(end).isBlank() && column <= end && (column >= start || start == end);
  }

  private static String closers(String line) {
    StringBuilder open = new StringBuilder();
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      int opener = "([{".indexOf(c);
      if (c == '\\') {
        i++;
      } else if (opener >= 0) {
        open.append(")]}".charAt(opener));
      } else if (open.indexOf(String.valueOf(c)) >= 0) {
        open.setLength(open.lastIndexOf(String.valueOf(c)));
      } else if ((c == '"' || c == '\'') && (i == 0 || !isWordPart(line.charAt(i - 1)))) {
        open.append(c);
      }
    }
    return open.reverse().toString();
  }

  public Probe probe() {
    return caret.snapshot().probe(caret.path(), text, caret.offset() + word.length());
  }

  /** A span around the caret, in the real text; null if it leaves the caret's line. */
  @Nullable Span unpatched(Span span) {
    Span line = caret.line();
    int added = text.length() - caret.text().length();
    if (span.start() < line.start() || span.end() > line.end() + added) {
      return null;
    }
    int end = span.end() - word.length();
    end = end > wordEnd ? Math.max(wordEnd, end - afterWord.length()) : end;
    return new Span(
        Math.min(span.start(), caret.offset()),
        Math.min(Math.max(end, caret.offset()), line.end()));
  }
}
