package dev.flowsight.parser.text;

import java.util.Arrays;

/** Converts between offsets and lines. LF, CRLF and a lone CR end a line; all counts start at 0. */
public final class Lines {
  private final String text;
  private final int[] starts;

  public Lines(String text) {
    this.text = text;
    int[] found = new int[16];
    int count = 1;
    int feed = text.indexOf('\n');
    int back = text.indexOf('\r');
    while (feed >= 0 || back >= 0) {
      boolean lone = back >= 0 && (feed < 0 || back < feed - 1);
      int start = (lone ? back : feed) + 1;
      if (count == found.length) {
        found = Arrays.copyOf(found, count * 2);
      }
      found[count++] = start;
      feed = feed >= 0 && feed < start ? text.indexOf('\n', start) : feed;
      back = back >= 0 && back < start ? text.indexOf('\r', start) : back;
    }
    this.starts = Arrays.copyOf(found, count);
  }

  public int count() {
    return starts.length;
  }

  public int lineOf(int offset) {
    int found = Arrays.binarySearch(starts, Math.max(0, offset));
    return found >= 0 ? found : -found - 2;
  }

  /** The column in UTF-16 units, as LSP and SARIF count it. */
  public int columnOf(int offset) {
    return offset - starts[lineOf(offset)];
  }

  /** The line without its line end. */
  public Span span(int line) {
    int end = line + 1 < starts.length ? starts[line + 1] : text.length();
    while (end > starts[line] && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
      end--;
    }
    return new Span(starts[line], end);
  }

  /** A position past the end of its line, or of the text, means that end. */
  public int offsetOf(int line, int column) {
    if (line >= starts.length) {
      return text.length();
    }
    Span span = span(Math.max(0, line));
    return span.start() + Math.max(0, Math.min(column, span.length()));
  }

  /** The line end that the text uses, for edits that add lines. */
  public String lineEnd() {
    return starts.length == 1 ? "\n" : text.substring(span(0).end(), starts[1]);
  }
}
