package dev.flowsight.typecheck.readers;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.YamlText;
import dev.flowsight.typecheck.model.Fix;
import java.util.List;

/** The escapes in double quotes that not every reader knows. */
final class Escapes {
  private Escapes() {}

  /** Adds the escape at this backslash if it is one of them, and gives the offset after it. */
  static int examine(YamlText source, int backslash, List<Occurrence> found) {
    char kind = source.at(backslash + 1);
    Span span = new Span(backslash, backslash + 2);
    if (kind == '\'' || kind == '/') {
      Construct construct = kind == '/' ? Construct.SLASH_ESCAPE : Construct.APOSTROPHE_ESCAPE;
      found.add(Occurrence.replaced(construct, span, "Remove the backslash", String.valueOf(kind)));
    } else if (kind == 'L' || kind == 'P') {
      Fix fix = Fix.replace("Double the backslash", span, "\\\\" + kind, false);
      found.add(new Occurrence(Construct.SEPARATOR_ESCAPE, span, fix));
    } else if (surrogate(source, backslash) != 0) {
      Occurrence pair = surrogates(source, backslash);
      found.add(pair);
      return pair.span().end();
    }
    return kind == '\\' ? backslash + 2 : backslash + 1;
  }

  private static Occurrence surrogates(YamlText source, int start) {
    int second = end(source, start);
    char high = surrogate(source, start);
    char low = surrogate(source, second);
    if (!Character.isSurrogatePair(high, low)) {
      Span span = new Span(start, second);
      Fix fix = Fix.replace("Delete this half of a character", span, "", false);
      return new Occurrence(Construct.SURROGATE_ESCAPE, span, fix);
    }
    // The character itself is also valid JSON, which the file may be.
    return Occurrence.replaced(
        Construct.SURROGATE_ESCAPE,
        new Span(start, end(source, second)),
        "Write the character itself",
        new String(new char[] {high, low}));
  }

  private static int end(YamlText source, int backslash) {
    return backslash + (source.at(backslash + 1) == 'u' ? 6 : 10);
  }

  /** The half of a character that an escape here stands for; 0 if there is no such escape. */
  private static char surrogate(YamlText source, int backslash) {
    if (source.at(backslash) != '\\' || Character.toLowerCase(source.at(backslash + 1)) != 'u') {
      return 0;
    }
    int code = Integer.parseInt(source.text(), backslash + 2, end(source, backslash), 16);
    return code >= Character.MIN_SURROGATE && code <= Character.MAX_SURROGATE ? (char) code : 0;
  }
}
