package dev.flowsight.parser.text;

/** A range of a text, in UTF-16 offsets. The end is exclusive. */
public record Span(int start, int end) {
  public static Span at(int offset) {
    return new Span(offset, offset);
  }

  public int length() {
    return end - start;
  }

  /** Both ends count, because a cursor just after a word is still on that word. */
  public boolean touches(int offset) {
    return start <= offset && offset <= end;
  }

  public boolean contains(Span other) {
    return start <= other.start && other.end <= end;
  }

  /** The smallest span that covers both. */
  public Span to(Span other) {
    return new Span(Math.min(start, other.start), Math.max(end, other.end));
  }

  public Span shift(int delta) {
    return delta == 0 ? this : new Span(start + delta, end + delta);
  }

  public String of(String text) {
    return text.substring(start, end);
  }
}
