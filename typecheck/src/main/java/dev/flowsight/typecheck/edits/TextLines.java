package dev.flowsight.typecheck.edits;

/**
 * The line around one offset of a text, found without indexing the rest. LF and CR both end a line.
 */
public final class TextLines {
  private TextLines() {}

  public static int start(String text, int offset) {
    int at = offset;
    while (at > 0 && text.charAt(at - 1) != '\n' && text.charAt(at - 1) != '\r') {
      at--;
    }
    return at;
  }

  public static int end(String text, int offset) {
    int at = offset;
    while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
      at++;
    }
    return at;
  }

  static int column(String text, int offset) {
    return offset - start(text, offset);
  }

  /** The spaces that put another line's text in the column of this offset. */
  public static String indent(String text, int offset) {
    return " ".repeat(column(text, offset));
  }
}
