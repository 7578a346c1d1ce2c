package dev.flowsight.typecheck.readers;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.parser.yaml.YamlText;
import dev.flowsight.typecheck.model.Fix;
import java.util.ArrayList;
import java.util.List;

/** U+0085, U+2028 and U+2029, which come with pasted text. To libyaml they end a line. */
final class LineSeparators {
  private final Document document;
  private final YamlText source;
  private final List<Separator> separators = new ArrayList<>();

  /**
   * @param breaking whether text follows that would be a line without indentation
   * @param harmless whether the value is the same if the file loads
   */
  private record Separator(Span span, Fix fix, boolean breaking, boolean harmless) {}

  LineSeparators(Document document) {
    this.document = document;
    this.source = new YamlText(document.text());
  }

  static boolean is(char c) {
    return c == '\u0085' || c == '\u2028' || c == '\u2029';
  }

  void add(Surroundings place, int offset) {
    Span span = new Span(offset, offset + 1);
    char after = source.at(offset + 1);
    boolean endsLine = YamlText.isBreak(source.at(source.skipBlanks(offset + 1)));
    boolean inText = place.block() != null && !place.inHeader(source, offset);
    boolean quoted =
        place.node() instanceof Scalar && YamlText.isQuote(source.at(place.node().span().start()));
    Fix fix;
    if (endsLine) {
      fix = Fix.replace("Delete it", span, "", true);
    } else if (inText) {
      int line = source.lineStart(offset);
      String indent = source.text().substring(line, source.skipBlanks(line));
      fix = Fix.replace("Start a real line", span, "\n" + indent, true);
    } else {
      boolean inWords =
          (place.node() instanceof Scalar && offset > place.node().span().start())
              || place.commentStart(source, offset) >= 0;
      fix = Fix.replace("Replace it with a space", span, " ", inWords);
    }
    boolean harmless =
        quoted
            && source.at(offset) != '\u0085'
            && !YamlText.isSpace(source.at(offset - 1))
            && !YamlText.isSpace(after);
    separators.add(
        new Separator(span, fix, !endsLine && !quoted && !place.inFlow(offset), harmless));
  }

  /** Whether the file survives them is settled by parsing it with real line ends in their place. */
  List<Occurrence> occurrences() {
    if (separators.isEmpty()) {
      return List.of();
    }
    char[] chars = document.text().toCharArray();
    boolean anyBreaking = false;
    for (Separator separator : separators) {
      chars[separator.span().start()] = '\n';
      anyBreaking |= separator.breaking();
    }
    boolean refused = Yaml.parse(new String(chars)).errors().size() > document.errors().size();
    List<Occurrence> found = new ArrayList<>();
    for (Separator separator : separators) {
      if (refused && (separator.breaking() || !anyBreaking)) {
        found.add(new Occurrence(Construct.BREAKING_SEPARATOR, separator.span(), separator.fix()));
      } else if (!separator.harmless()) {
        found.add(new Occurrence(Construct.SEPARATOR, separator.span(), separator.fix()));
      }
    }
    return found;
  }
}
