package dev.flowsight.parser.text;

/** The one range that differs between two texts: where it is in the first, and in the second. */
public record Change(Span before, Span after) {

  /** Neither end splits a surrogate pair or a CRLF. */
  public static Change between(String before, String after) {
    int most = Math.min(before.length(), after.length());
    int head = 0;
    while (head < most && before.charAt(head) == after.charAt(head)) {
      head++;
    }
    head -= head > 0 && startsPair(before.charAt(head - 1)) ? 1 : 0;
    int end = before.length();
    int delta = after.length() - end;
    int least = Math.max(head, head - delta);
    while (end > least && before.charAt(end - 1) == after.charAt(end - 1 + delta)) {
      end--;
    }
    end += end < before.length() && end > head && startsPair(before.charAt(end - 1)) ? 1 : 0;
    return new Change(new Span(head, end), new Span(head, end + delta));
  }

  /** How far the text after the change has moved. */
  public int delta() {
    return after.end() - before.end();
  }

  private static boolean startsPair(char c) {
    return c == '\r' || Character.isHighSurrogate(c);
  }
}
