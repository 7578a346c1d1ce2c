package dev.flowsight.typecheck.readers;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.parser.yaml.YamlText;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.model.Fix;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the constructs in a file's first document. It scans the text for the few characters that
 * can be part of one, and follows the tree only to those, so most files cost one pass over the
 * text.
 */
final class ConstructFinder {
  /** Which ASCII characters need a closer look. The scan runs on every keystroke. */
  private static final boolean[] MAY_BE_SUSPECT = new boolean[128];

  static {
    for (char c : "\t\\?&\u007F:-<!%#".toCharArray()) {
      MAY_BE_SUSPECT[c] = true;
    }
  }

  private final Document document;
  private final String text;
  private final char[] chars;
  private final YamlText source;
  private final List<Occurrence> found = new ArrayList<>();
  private final LineSeparators separators;

  /** The next character to look at, or the length of the text. */
  private int suspect;

  /** The offset whose place decides: for a tab, that of the last character that is no space. */
  private int sought;

  private @Nullable Node previous;

  private ConstructFinder(Document document) {
    this.document = document;
    this.text = document.text();
    this.chars = text.toCharArray();
    this.source = new YamlText(text);
    this.separators = new LineSeparators(document);
  }

  static List<Occurrence> in(Content.Text content, Document document) {
    ConstructFinder finder = new ConstructFinder(document);
    finder.addEncoding(content.encoding());
    finder.advance(0);
    if (finder.suspect < finder.text.length()) {
      finder.visit(document.root(), null, null, 0, -1);
      List<Node> later = document.later();
      int end = later.isEmpty() ? finder.text.length() : later.get(0).span().start();
      finder.examineBefore(end, null, null, 0, -1);
      finder.found.addAll(finder.separators.occurrences());
    }
    return finder.found;
  }

  private void addEncoding(Content.Encoding encoding) {
    if (encoding == Content.Encoding.UTF_8) {
      return;
    }
    Construct construct =
        switch (encoding) {
          case UTF_16 -> Construct.UTF_16;
          case UNMARKED_UTF_16 -> Construct.UNMARKED_UTF_16;
          default -> Construct.BYTE_ORDER_MARK;
        };
    found.add(new Occurrence(construct, Span.at(0), null));
    // The mark moves the first line by one column, which matters unless that is alone at the top.
    Node root = document.root();
    boolean shifts =
        source.at(0) == '%'
            || source.isDocumentMarker(0)
            || (root.span().start() < source.lineEnd(0)
                && root instanceof Mapping mapping
                && !mapping.flow()
                && root.entries().size() > 1);
    if (construct == Construct.BYTE_ORDER_MARK && shifts) {
      found.add(new Occurrence(Construct.MARK_BEFORE_KEY, Span.at(0), null));
    }
  }

  private void advance(int from) {
    suspect = nextSuspect(from);
    sought = suspect;
    while (sought >= 0 && source.at(suspect) == '\t' && YamlText.isSpace(source.at(sought))) {
      sought--;
    }
  }

  private int nextSuspect(int from) {
    char[] all = chars;
    for (int i = from; i < all.length; i++) {
      char c = all[i];
      if ((c >= MAY_BE_SUSPECT.length || MAY_BE_SUSPECT[c]) && isSuspect(i)) {
        return i;
      }
    }
    return all.length;
  }

  private boolean isSuspect(int offset) {
    char c = text.charAt(offset);
    return switch (c) {
      case '\t', '\\', '?', '&', '\u007F' -> true;
      case ':' -> YamlText.isFlowIndicator(source.at(offset + 1));
      case '-' -> source.at(offset + 1) == ',' || source.at(offset + 1) == ']';
      case '<', '!' -> source.at(offset + 1) == c;
      case '%' -> YamlText.isBreak(source.at(offset - 1));
      case '#' -> !YamlText.isSpace(source.at(offset - 1));
      default -> LineSeparators.is(c);
    };
  }

  private void visit(
      Node node, @Nullable Node parent, @Nullable Node above, int flowEnd, int indent) {
    Span span = node.span();
    if (previous != null && span.start() < previous.span().end()) {
      // An alias, whose text has been seen where its anchor is.
      return;
    }
    examineBefore(span.start(), parent, above, flowEnd, indent);
    if (node instanceof Scalar scalar) {
      NodeMarkers.contradictedTag(scalar).ifPresent(found::add);
      examineBefore(span.end(), node, parent, flowEnd, indent);
    } else if (sought < span.end()) {
      boolean flow = node instanceof Mapping mapping ? mapping.flow() : ((Sequence) node).flow();
      int end = flow ? Math.max(flowEnd, span.end()) : 0;
      int column = flow ? indent : span.start() - source.lineStart(span.start());
      for (Entry entry : node.entries()) {
        visit(entry.key(), node, parent, end, column);
        visit(entry.value(), node, parent, end, column);
      }
      for (Node item : node.items()) {
        visit(item, node, parent, end, column);
      }
      examineBefore(span.end(), node, parent, end, column);
    }
    previous = node;
  }

  private void examineBefore(
      int end, @Nullable Node node, @Nullable Node parent, int flowEnd, int indent) {
    while (sought < end && suspect < text.length()) {
      // In a broken file, what lies between the values may be a line that recovery left out.
      boolean sound =
          document.errors().isEmpty()
              || (node instanceof Scalar && !node.broken() && source.at(suspect) != '\t');
      advance(
          sound ? examine(new Surroundings(node, parent, previous, flowEnd, indent)) : suspect + 1);
    }
  }

  /** Adds what the suspect is part of, and says where to look next. */
  private int examine(Surroundings place) {
    switch (text.charAt(suspect)) {
      case '\t' -> {
        return new Tabs(source, place, found).examineSpaceAfter(sought);
      }
      case '\\' -> {
        if (place.scalar(Scalar.Style.DOUBLE_QUOTED) != null) {
          return Escapes.examine(source, suspect, found);
        }
      }
      case '?' -> FlowText.questionMark(source, place, suspect, found);
      case ':' -> FlowText.colon(source, place, suspect).ifPresent(found::add);
      case '-' -> FlowText.dash(place, suspect).ifPresent(found::add);
      case '&' -> NodeMarkers.anchor(document, place, suspect).ifPresent(found::add);
      case '<' -> NodeMarkers.merge(source, place, suspect).ifPresent(found::add);
      case '%' -> directive(place);
      case '#' -> headerComment(place);
      case '!' -> {}
      case '\u007F' ->
          found.add(
              Occurrence.replaced(
                  Construct.DELETE_CHARACTER, new Span(suspect, suspect + 1), "Delete it", ""));
      default -> separators.add(place, suspect);
    }
    return suspect + 1;
  }

  private void directive(Surroundings place) {
    if (place.node() != null || place.previous() != null) {
      return;
    }
    Span line = new Span(suspect, source.lineEnd(suspect));
    String[] words = line.of(text).split("[ \t]+", -1);
    String version = words.length > 1 && words[0].equals("%YAML") ? words[1] : null;
    if (!words[0].equals("%TAG") && !"1.1".equals(version)) {
      Construct construct =
          version == null
              ? Construct.UNKNOWN_DIRECTIVE
              : version.equals("1.2") ? Construct.VERSION_1_2 : Construct.LATER_VERSION;
      Span whole = new Span(suspect, source.nextLine(suspect));
      found.add(new Occurrence(construct, line, Fix.replace("Delete the line", whole, "", true)));
    }
  }

  private void headerComment(Surroundings place) {
    if (place.block() != null && place.commentStart(source, suspect) == suspect) {
      found.add(
          Occurrence.replaced(
              Construct.UNSPACED_HEADER_COMMENT,
              new Span(suspect, suspect + 1),
              "Put a space before the comment",
              " #"));
    }
  }
}
