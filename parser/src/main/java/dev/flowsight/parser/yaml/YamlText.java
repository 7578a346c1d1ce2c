package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import org.jspecify.annotations.Nullable;

/** YAML text up to a limit, with the small lexical questions that reading and recovery ask. */
public record YamlText(String text, int limit) {

  /** The tag and anchor before a value. {@code end} is where the last of them stops. */
  record Properties(@Nullable Tag tag, @Nullable String anchor, int end) {}

  public YamlText(String text) {
    this(text, text.length());
  }

  public static boolean isBreak(char c) {
    return c == '\n' || c == '\r';
  }

  public static boolean isBlank(char c) {
    return c == ' ' || c == '\t';
  }

  public static boolean isSpace(char c) {
    return isBlank(c) || isBreak(c);
  }

  public static boolean isQuote(char c) {
    return c == '"' || c == '\'';
  }

  public static boolean isFlowIndicator(char c) {
    return c == ',' || c == '[' || c == ']' || c == '{' || c == '}';
  }

  /** Everything outside the text reads as a line break. */
  public char at(int offset) {
    return offset >= 0 && offset < limit ? text.charAt(offset) : '\n';
  }

  /** Whether {@code mark} stands here with white space after it, as the dash of an item does. */
  boolean isIndicator(int offset, char mark) {
    return at(offset) == mark && isSpace(at(offset + 1));
  }

  public boolean isComment(int offset) {
    return at(offset) == '#' && isSpace(at(offset - 1));
  }

  /** Whether the line that starts here opens or closes a document. */
  public boolean isDocumentMarker(int line) {
    return (text.startsWith("---", line) || text.startsWith("...", line)) && isSpace(at(line + 3));
  }

  /** Whether only blanks and a comment are left on the line. */
  boolean endsLine(int offset) {
    int next = skipBlanks(offset);
    return isBreak(at(next)) || isComment(next);
  }

  public int lineStart(int offset) {
    int p = offset;
    while (!isBreak(at(p - 1))) {
      p--;
    }
    return p;
  }

  public int lineEnd(int offset) {
    int p = offset;
    while (!isBreak(at(p))) {
      p++;
    }
    return p;
  }

  public int nextLine(int offset) {
    int end = lineEnd(offset);
    return Math.min(limit, end + (at(end) == '\r' && at(end + 1) == '\n' ? 2 : 1));
  }

  public int skipBlanks(int offset) {
    int p = offset;
    while (isBlank(at(p))) {
      p++;
    }
    return p;
  }

  /** The next character that is neither white space nor part of a comment, or the limit. */
  public int skipToContent(int offset) {
    int p = offset;
    while (p < limit && (isSpace(at(p)) || isComment(p))) {
      p = at(p) == '#' ? lineEnd(p) : p + 1;
    }
    return p;
  }

  /** The range without the white space at its end. */
  Span trimmed(int start, int end) {
    int p = Math.max(start, end);
    while (p > start && isSpace(at(p - 1))) {
      p--;
    }
    return new Span(start, p);
  }

  /** From here to the line's comment or end. */
  Span restOfLine(int offset) {
    int p = offset;
    while (!isBreak(at(p)) && !isComment(p)) {
      p++;
    }
    return trimmed(offset, p);
  }

  /** The offset after the quote that closes the one at {@code open}, or -1. */
  int closingQuote(int open, int before) {
    char quote = at(open);
    for (int p = open + 1; p < before; p++) {
      char c = at(p);
      if (quote == '"' ? c == '\\' : c == quote && at(p + 1) == quote) {
        p++;
      } else if (c == quote) {
        return p + 1;
      }
    }
    return -1;
  }

  int closingQuoteOnLine(int open) {
    char quote = at(open);
    for (int p = open + 1; !isBreak(at(p)); p++) {
      if (quote == '"'
          ? at(p) == '\\' && !isBreak(at(p + 1))
          : at(p) == quote && at(p + 1) == quote) {
        p++;
      } else if (at(p) == quote) {
        return p + 1;
      }
    }
    return -1;
  }

  /** The end of the tag, anchor or alias that starts here. */
  public int wordEnd(int offset, boolean inFlow) {
    boolean verbatim = text.startsWith("!<", offset);
    boolean stopsAtIndicator = !verbatim && (inFlow || at(offset) != '!');
    int p = offset;
    while (!isSpace(at(p)) && !(stopsAtIndicator && isFlowIndicator(at(p)))) {
      p++;
    }
    return p;
  }

  /** Reads at most {@code count} properties; a further one belongs to the first key. */
  Properties properties(int offset, int count, boolean inFlow) {
    Tag tag = null;
    String anchor = null;
    int end = offset;
    for (int i = 0; i < count; i++) {
      int start = skipToContent(end);
      if (at(start) == '!' && tag == null) {
        end = wordEnd(start, inFlow);
        tag = new Tag(text.substring(start, end), new Span(start, end));
      } else if (at(start) == '&' && anchor == null) {
        end = wordEnd(start, inFlow);
        anchor = text.substring(start + 1, end);
      }
    }
    return new Properties(tag, anchor, end);
  }
}
