package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar.Style;
import dev.flowsight.parser.yaml.YamlText.Properties;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a broken value in brackets or braces, which for a JSON file is all of it. */
final class FlowRecovery {
  private final YamlText source;
  private final LineClassifier classifier;
  private final Anchors anchors;
  private final SyntaxErrors faults;
  private final StringBuilder closers = new StringBuilder();

  /** The end of the last token read. */
  private int end;

  /** Opening brackets less closing ones. While not zero, indentation says which is the odd one. */
  private int balance;

  private boolean unbalanced;
  private int faultsBefore;

  FlowRecovery(YamlText source, Anchors anchors, SyntaxErrors faults) {
    this.source = source;
    this.classifier = new LineClassifier(source);
    this.anchors = anchors;
    this.faults = faults;
  }

  Node read(Span span, @Nullable Tag tag, int depth) {
    balance = classifier.balance(span.start(), span.end());
    unbalanced = balance != 0;
    faultsBefore = faults.count();
    Node node = collection(span.start(), indentOf(span.start()), tag, depth);
    int rest = source.skipToContent(end);
    if (rest < source.limit()) {
      report(source.restOfLine(rest), "nothing may follow the closing bracket of this value");
    } else if (faults.count() == faultsBefore) {
      report(new Span(span.start(), span.start() + 1), "a key and its colon must share a line");
    }
    return node;
  }

  /** One missing bracket can put everything after it out of step, so only its first echo counts. */
  private void report(Span span, String message) {
    if (!unbalanced || faults.count() == faultsBefore) {
      faults.add(span, message);
    }
  }

  private int indentOf(int offset) {
    return classifier.column(classifier.afterIndent(source.lineStart(offset)));
  }

  /** The column of the token here if it starts a line, or -1. */
  private int leadingColumn(int offset) {
    int p = offset;
    while (YamlText.isBlank(source.at(p - 1))) {
      p--;
    }
    return YamlText.isBreak(source.at(p - 1)) ? classifier.column(offset) : -1;
  }

  private Node collection(int open, int openIndent, @Nullable Tag tag, int depth) {
    if (depth >= Yaml.MAX_DEPTH) {
      faults.add(new Span(open, open + 1), ReadFailure.TOO_DEEP);
      unbalanced = true;
      end = source.limit();
      return ValueRecovery.raw(source, Span.at(open), Style.PLAIN, tag, true);
    }
    boolean list = source.at(open) == '[';
    char closer = list ? ']' : '}';
    closers.append(closer);
    end = open + 1;
    List<Entry> entries = new ArrayList<>();
    List<Node> items = new ArrayList<>();
    boolean broken = false;
    boolean separated = true;
    int indent = openIndent;
    while (true) {
      int p = source.skipToContent(end);
      char c = source.at(p);
      int column = leadingColumn(p);
      indent = column >= 0 ? column : indent;
      if (p >= source.limit() || endsUnclosed(c, column, openIndent)) {
        report(new Span(open, open + 1), "this \"" + (list ? '[' : '{') + "\" is never closed");
        balance--;
        broken = true;
        break;
      }
      if (c == ']' || c == '}') {
        end = p + 1;
        if (balance < 0 && (c != closer || column > openIndent)) {
          report(new Span(p, end), "this \"" + c + "\" closes nothing");
          balance++;
          broken = true;
          continue;
        }
        if (c != closer) {
          report(new Span(p, end), "this \"" + c + "\" should be \"" + closer + "\"");
          broken = true;
        }
        break;
      }
      if (c == ',') {
        if (separated) {
          report(new Span(p, p + 1), "no value comes before this comma");
        }
        separated = true;
        end = p + 1;
      } else if (source.text().startsWith("//", p)) {
        report(source.restOfLine(p), "JSON and YAML have no \"//\" comments");
        end = source.lineEnd(p);
      } else {
        if (!separated) {
          report(new Span(end - 1, end), "a comma is missing after this");
        }
        broken |= member(p, indent, list, entries, items, depth + 1);
        separated = false;
      }
    }
    closers.setLength(closers.length() - 1);
    Span span = new Span(open, end);
    return list
        ? new Sequence(List.copyOf(items), span, tag, true, broken)
        : new Mapping(List.copyOf(entries), span, tag, true, broken);
  }

  /** Whether the next token belongs to a collection around this one. */
  private boolean endsUnclosed(char next, int column, int openIndent) {
    if (balance <= 0 || closers.length() == 1) {
      return false;
    }
    boolean closing = next == ']' || next == '}';
    if (closing && next != closers.charAt(closers.length() - 1)) {
      return true;
    }
    return column >= 0 && (closing ? column < openIndent : column <= openIndent);
  }

  /** Reads an item or an entry, and says whether that took a guess. */
  private boolean member(
      int start, int indent, boolean list, List<Entry> entries, List<Node> items, int depth) {
    Node first = node(start, indent, depth);
    int colon = source.skipBlanks(end);
    if (source.at(colon) == ':') {
      end = colon + 1;
      Entry entry = new Entry(first, value(indent, list ? depth + 1 : depth));
      if (list && depth < Yaml.MAX_DEPTH) {
        items.add(new Mapping(List.of(entry), new Span(start, end), null, true, false));
      } else {
        entries.add(entry);
      }
      return first.broken();
    }
    if (list) {
      items.add(first);
      return false;
    }
    char next = source.at(source.skipToContent(end));
    if (!first.broken() && (next == ',' || next == '}')) {
      entries.add(
          new Entry(first, ValueRecovery.raw(source, Span.at(end), Style.PLAIN, null, false)));
      return false;
    }
    report(new Span(start, end), "this key needs a colon after it");
    Node key =
        first instanceof Scalar word
            ? new Scalar(word.text(), word.style(), word.span(), word.tag(), true, word.offsets())
            : first;
    Node absent = ValueRecovery.raw(source, Span.at(end), Style.PLAIN, null, false);
    entries.add(new Entry(key, source.endsLine(end) ? absent : value(indent, depth)));
    return true;
  }

  private Node value(int indent, int depth) {
    int p = source.skipToContent(end);
    int column = leadingColumn(p);
    boolean nextEntry = column >= 0 && column <= indent && classifier.colon(p) >= 0;
    if (p >= source.limit() || nextEntry || ",]}".indexOf(source.at(p)) >= 0) {
      return ValueRecovery.raw(source, Span.at(end), Style.PLAIN, null, false);
    }
    if (balance < 0 && column > indent && classifier.colon(p) >= 0) {
      report(new Span(end - 1, end), "a \"{\" is missing after this colon");
      balance++;
      return collection(end - 1, indent, null, depth);
    }
    return node(p, column >= 0 ? column : indent, depth);
  }

  private Node node(int from, int indent, int depth) {
    Properties properties = source.properties(from, 2, true);
    end = properties.end();
    int start = source.skipToContent(end);
    char first = source.at(start);
    Node node;
    if (first == '[' || first == '{') {
      anchors.define(properties.anchor(), null);
      node = collection(start, indent, properties.tag(), depth);
    } else if (start >= source.limit() || YamlText.isFlowIndicator(first)) {
      node = ValueRecovery.raw(source, Span.at(end), Style.PLAIN, properties.tag(), false);
    } else {
      node = scalar(start, properties.tag(), depth);
    }
    anchors.define(properties.anchor(), node);
    return node;
  }

  private Node scalar(int start, @Nullable Tag tag, int depth) {
    char first = source.at(start);
    boolean quoted = YamlText.isQuote(first);
    Span span = quoted ? quotedSpan(start) : plainSpan(start);
    end = span.end();
    if (first == '*' && span.length() > 1) {
      return anchors.resolve(source.text().substring(start + 1, end), span, depth);
    }
    ValueRecovery values = new ValueRecovery(new YamlText(source.text(), end), anchors, faults);
    if (SyntaxErrors.isCurlyQuote(first) || first == LineClassifier.NO_BREAK_SPACE) {
      return values.plain(span, tag, new ReadFailure(start, ""));
    }
    try {
      Node read = EventReader.read(source, anchors, "k: ", span, 0).get(0);
      if (read.entries().size() == 1 && read.entries().get(0).value() instanceof Scalar scalar) {
        return new Scalar(
            scalar.text(), scalar.style(), scalar.span(), tag, false, scalar.offsets());
      }
      return values.plain(span, tag, new ReadFailure(start, ""));
    } catch (ReadFailure failure) {
      return quoted ? values.quoted(span, tag, failure) : values.plain(span, tag, failure);
    }
  }

  /** To the closing quote, or to the end of the line if there is none or text follows it. */
  private Span quotedSpan(int start) {
    int close = source.closingQuoteOnLine(start);
    if (close >= 0 && !Character.isLetter(source.at(close))) {
      return new Span(start, close);
    }
    int later = close < 0 ? source.closingQuote(start, Math.min(source.limit(), start + 4000)) : -1;
    if (later >= 0 && ",]}".indexOf(source.at(source.skipToContent(later))) >= 0) {
      return new Span(start, later);
    }
    int stop = source.trimmed(start, source.lineEnd(start)).end();
    while (stop > start + 1 && YamlText.isFlowIndicator(source.at(stop - 1))) {
      stop--;
    }
    return new Span(start, stop);
  }

  private Span plainSpan(int start) {
    int p = start + 1;
    while (!YamlText.isBreak(source.at(p))
        && !YamlText.isFlowIndicator(source.at(p))
        && !source.isComment(p)
        && !source.isIndicator(p, ':')) {
      p++;
    }
    return source.trimmed(start, p);
  }
}
