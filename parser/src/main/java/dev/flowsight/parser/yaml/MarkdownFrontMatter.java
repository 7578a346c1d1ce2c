package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import java.util.Optional;

/** The YAML between two lines of {@code ---} at the top of a Markdown file. */
public final class MarkdownFrontMatter {
  private MarkdownFrontMatter() {}

  /** The lines between the two; nothing if the first line is not one, or no second follows. */
  public static Optional<Span> in(String text) {
    int opened = lineEnd(text, 0);
    if (!isFence(text, 0, opened)) {
      return Optional.empty();
    }
    for (int start = opened + 1; start < text.length(); start = lineEnd(text, start) + 1) {
      if (isFence(text, start, lineEnd(text, start))) {
        return Optional.of(new Span(opened + 1, start));
      }
    }
    return Optional.empty();
  }

  /** The text with blanks for all else, so that every offset and line stays that of the file. */
  public static String alone(String text) {
    Span kept = in(text).orElse(Span.at(0));
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if ((i < kept.start() || i >= kept.end()) && chars[i] != '\n' && chars[i] != '\r') {
        chars[i] = ' ';
      }
    }
    return new String(chars);
  }

  private static boolean isFence(String text, int start, int end) {
    return text.substring(start, end).strip().equals("---");
  }

  private static int lineEnd(String text, int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end;
  }
}
