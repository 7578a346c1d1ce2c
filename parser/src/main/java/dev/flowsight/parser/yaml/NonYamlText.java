package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import java.util.Locale;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Blanks what is not YAML at all: merge conflicts, Markdown fences and control characters. */
final class NonYamlText {
  private NonYamlText() {}

  /** Text of the same length, so that every offset still holds. */
  static String clear(String text, SyntaxErrors faults) {
    char[] chars = withPlainSpaces(text, faults).toCharArray();
    clearLines(new YamlText(text), chars, faults);
    int i = 0;
    while (i < chars.length) {
      int c = Character.codePointAt(chars, i);
      if (!StreamReader.isPrintable(c)) {
        String what = Character.isSurrogate(chars[i]) ? "half a character" : "a control character";
        faults.add(
            new Span(i, i + 1),
            String.format(Locale.ROOT, "%s (U+%04X) cannot stand in YAML; delete it", what, c));
        chars[i] = ' ';
        // A space in the middle or at the start of a word would change the structure.
        if (i + 1 < chars.length && !YamlText.isSpace(chars[i + 1])) {
          chars[i] = '\uFFFD';
        }
      }
      i += Character.charCount(c);
    }
    return new String(chars);
  }

  /** Some web pages turn every space of a listing into a no-break space. */
  private static String withPlainSpaces(String text, SyntaxErrors faults) {
    int first = text.indexOf(LineClassifier.NO_BREAK_SPACE);
    if (first < 0 || text.contains(": ")) {
      return text;
    }
    faults.add(new Span(first, first + 1), SyntaxErrors.NO_BREAK_SPACE);
    return text.replace(LineClassifier.NO_BREAK_SPACE, ' ');
  }

  /** Of a conflict's sides the first is kept, as the two together would repeat their keys. */
  private static void clearLines(YamlText source, char[] chars, SyntaxErrors faults) {
    boolean inConflict = false;
    boolean inOtherSide = false;
    boolean inFence = false;
    for (int line = 0; line < source.limit(); line = source.nextLine(line)) {
      Span span = new Span(line, source.lineEnd(line));
      boolean opening = isMarker(source, line, "<<<<<<<");
      boolean middle = isMarker(source, line, "=======") || isMarker(source, line, "|||||||");
      boolean closing = isMarker(source, line, ">>>>>>>");
      boolean marker = opening || middle || closing;
      boolean fence = source.text().startsWith("```", line);
      if (marker && !inConflict) {
        faults.add(span, "this is a merge-conflict marker; keep one side and delete the markers");
      } else if (fence && !inFence) {
        faults.add(span, "a Markdown code fence is not YAML; delete it and its partner");
      }
      if (marker || fence || inOtherSide) {
        for (int i = span.start(); i < span.end(); i++) {
          chars[i] = ' ';
        }
      }
      inFence ^= fence;
      if (marker) {
        inOtherSide = middle && inConflict;
        inConflict = !closing;
      }
    }
  }

  private static boolean isMarker(YamlText source, int line, String marker) {
    return source.text().startsWith(marker, line)
        && YamlText.isSpace(source.at(line + marker.length()));
  }
}
