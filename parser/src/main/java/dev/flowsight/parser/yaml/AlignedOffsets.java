package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar.Style;
import org.jspecify.annotations.Nullable;

/**
 * The offsets of a scalar with escapes, folds or indentation. The decoded text is laid beside the
 * written text on first use, since most scalars are never asked.
 */
final class AlignedOffsets implements Offsets {
  private final String text;
  private final Style style;
  // A copy, so that a cached scalar does not keep an old version of the whole file alive.
  private final YamlText written;
  private final int base;
  private volatile int @Nullable [] places;

  private AlignedOffsets(String text, Style style, String written, int base) {
    this.text = text;
    this.style = style;
    this.written = new YamlText(written);
    this.base = base;
  }

  /** The offsets of {@code text}, which is written at {@code span} with its quotes or header. */
  static Offsets of(String text, Style style, YamlText source, Span span) {
    int start = span.start();
    int end = span.end();
    if (style == Style.LITERAL || style == Style.FOLDED) {
      start = Math.min(end, source.nextLine(start));
    } else if (style != Style.PLAIN) {
      start++;
      end--;
    }
    if (end - start == text.length() && source.text().startsWith(text, start)) {
      return new VerbatimOffsets(start, text.length());
    }
    return new AlignedOffsets(text, style, source.text().substring(start, end), start);
  }

  AlignedOffsets shift(int delta) {
    return new AlignedOffsets(text, style, written.text(), base + delta);
  }

  @Override
  public Span inFile(Span inText) {
    if (text.isEmpty()) {
      return Span.at(base);
    }
    int[] known = places;
    if (known == null) {
      known = align();
      places = known;
    }
    int from = Math.max(0, Math.min(inText.start(), text.length()));
    int to = Math.min(inText.end(), text.length());
    if (from < to) {
      return new Span(base + known[2 * from], base + Math.max(known[2 * from], known[2 * to - 1]));
    }
    // A caret clings to the word before it, unless it follows white space.
    boolean clings =
        from == text.length() || (from > 0 && !YamlText.isSpace(text.charAt(from - 1)));
    return Span.at(base + known[clings ? 2 * from - 1 : 2 * from]);
  }

  /** The start and the end of each decoded character, side by side. */
  private int[] align() {
    int[] found = new int[2 * text.length()];
    int p = 0;
    int i = 0;
    while (i < text.length()) {
      char c = written.at(p);
      if (YamlText.isSpace(c)) {
        int end = p;
        while (end < written.limit() && YamlText.isSpace(written.at(end))) {
          end++;
        }
        int decodedEnd = end <= p ? text.length() : whiteSpaceEnd(i, p, end);
        alignWhiteSpace(found, i, decodedEnd, p, end);
        i = decodedEnd;
        p = end;
      } else if (c == '\\' && style == Style.DOUBLE_QUOTED) {
        char kind = written.at(p + 1);
        if (YamlText.isBreak(kind)) {
          p = written.skipBlanks(written.nextLine(p));
          while (i < text.length() && p < written.limit() && YamlText.isBreak(written.at(p))) {
            place(found, i++, p, p);
            p = written.skipBlanks(written.nextLine(p));
          }
          continue;
        }
        int end = p + (kind == 'x' ? 4 : kind == 'u' ? 6 : kind == 'U' ? 10 : 2);
        int units = kind == 'U' ? Character.charCount(text.codePointAt(i)) : 1;
        for (int unit = 0; unit < units; unit++) {
          place(found, i++, p, end);
        }
        p = end;
      } else {
        int end = p + (c == '\'' && style == Style.SINGLE_QUOTED ? 2 : 1);
        place(found, i++, p, end);
        p = end;
      }
    }
    return found;
  }

  /** Where the decoded form of the written white space from {@code start} to {@code end} stops. */
  private int whiteSpaceEnd(int decoded, int start, int end) {
    if (style == Style.LITERAL || style == Style.FOLDED) {
      int i = decoded;
      while (i < text.length() && YamlText.isSpace(text.charAt(i))) {
        i++;
      }
      return i;
    }
    int breaks = 0;
    for (int p = start; p < end; p++) {
      char c = written.at(p);
      if (c == '\n' || (c == '\r' && written.at(p + 1) != '\n')) {
        breaks++;
      }
    }
    int count = breaks == 0 ? end - start : Math.max(1, breaks - 1);
    return Math.min(text.length(), decoded + count);
  }

  /** Kept indentation is matched from the right; the rest from the left, line by line. */
  private void alignWhiteSpace(int[] found, int from, int to, int start, int end) {
    int indentation = to;
    while (indentation > from && text.charAt(indentation - 1) != '\n') {
      indentation--;
    }
    boolean block = style == Style.LITERAL || style == Style.FOLDED;
    if (!block || (indentation == from && from > 0)) {
      indentation = to;
    }
    boolean keepsBlanks = block || written.skipBlanks(start) >= end;
    int p = start;
    for (int i = from; i < indentation; i++) {
      if (keepsBlanks && text.charAt(i) != '\n' && YamlText.isBlank(written.at(p))) {
        place(found, i, p, p + 1);
        p++;
      } else {
        int lineEnd = Math.min(end, written.lineEnd(p));
        p = Math.min(end, written.nextLine(p));
        place(found, i, lineEnd, p);
      }
    }
    for (int i = indentation; i < to; i++) {
      int at = Math.max(p, end - (to - i));
      place(found, i, at, Math.min(end, at + 1));
    }
  }

  private void place(int[] found, int index, int start, int end) {
    found[2 * index] = Math.min(start, written.limit());
    found[2 * index + 1] = Math.min(end, written.limit());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AlignedOffsets that
        && base == that.base
        && style == that.style
        && text.equals(that.text)
        && written.text().equals(that.written.text());
  }

  @Override
  public int hashCode() {
    return 31 * base + text.hashCode();
  }

  @Override
  public String toString() {
    return "Aligned[start=" + base + "]";
  }
}
