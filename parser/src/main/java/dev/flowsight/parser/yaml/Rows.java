package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Row.Kind;
import java.util.ArrayList;
import java.util.List;

/** Cuts one broken document into rows, and reports the lines that are neither key nor item. */
final class Rows {
  private final YamlText source;
  private final LineClassifier classifier;
  private final SyntaxErrors faults;
  private final List<Row> rows = new ArrayList<>();
  private boolean lastLineHadTab;

  /** Lines before this offset are known to lead up to a key, so none of them is a value. */
  private int wordsUntil;

  private Rows(YamlText source, SyntaxErrors faults) {
    this.source = source;
    this.classifier = new LineClassifier(source);
    this.faults = faults;
  }

  /** The rows from {@code start} to the source's limit. The first is the root. */
  static List<Row> of(YamlText source, int start, SyntaxErrors faults) {
    Rows cutter = new Rows(source, faults);
    cutter.rows.add(new Row(Kind.ROOT, start, -1, false));
    int p = cutter.classifier.afterIndent(start);
    if (source.endsLine(p)) {
      p = cutter.classifier.nextContent(p);
    }
    while (p < source.limit()) {
      p = cutter.classifier.nextContent(Math.max(p, cutter.line(p)));
    }
    return cutter.rows;
  }

  private Row last() {
    return rows.get(rows.size() - 1);
  }

  /** Adds the rows of the line whose text starts here, and returns where they end. */
  private int line(int start) {
    int firstRow = rows.size();
    int column = classifier.column(start);
    int p = start;
    while (source.isIndicator(p, '-') || isSqueezedItem(p, column, p == start)) {
      Row item = add(Kind.ITEM, p, column, p == start);
      item.afterMark = p + 1;
      item.end = p + 1;
      int next = source.skipBlanks(p + 1);
      if (!source.isIndicator(p, '-')) {
        next = classifier.afterIndent(p + 1);
        report(item, new Span(p, p + 2), missingSpace(p + 1, "dash of a list item"));
      }
      column += Math.max(2, next - p);
      p = next;
    }
    if (!source.endsLine(p)) {
      content(p, column, p == start);
    }
    if (firstRow < rows.size()) {
      checkIndentation(rows.get(firstRow));
    }
    return last().end;
  }

  private void content(int start, int column, boolean startsLine) {
    int colon = classifier.colon(start);
    Row above = last();
    if (source.isIndicator(start, '?')) {
      explicitKey(add(Kind.EXPLICIT_KEY, start, column, startsLine));
    } else if (colon >= 0 && classifier.isInValueAfterWord(start, colon)) {
      word(add(Kind.WORD, start, column, startsLine), above);
    } else if (colon >= 0) {
      Row key = add(Kind.KEY, start, column, startsLine);
      key.name = source.trimmed(start, colon).of(source.text());
      key.afterMark = colon + 1;
      value(key, colon + 1);
    } else if (above.opens() && column > above.column && isValue(start, column, above)) {
      value(above, start);
    } else if (startsLine && standsInList(start, column)) {
      Row item = add(Kind.ITEM, start, column, true);
      report(item, source.restOfLine(start), "a list item must start with \"- \"");
      value(item, start);
    } else {
      word(add(Kind.WORD, start, column, startsLine), above);
    }
  }

  private Row add(Kind kind, int start, int column, boolean startsLine) {
    Row row = new Row(kind, start, column, startsLine);
    rows.add(row);
    return row;
  }

  private void value(Row row, int from) {
    int start = classifier.skipProperties(from);
    if (source.endsLine(start)) {
      row.end = source.trimmed(from, start).end();
    } else {
      row.valueStart = start;
      row.end = classifier.valueEnd(start, row.column);
    }
  }

  private void explicitKey(Row row) {
    row.valueStart = row.start;
    int last = row.start;
    int p = classifier.nextContent(last);
    while (classifier.isDeeper(p, source.isIndicator(p, ':') ? row.column - 1 : row.column)) {
      last = p;
      p = classifier.nextContent(p);
    }
    row.end = source.lineEnd(last);
  }

  /** Text under a key is its value, unless keys follow that make it one of them. */
  private boolean isValue(int start, int column, Row owner) {
    int text = classifier.skipProperties(start);
    char first = source.at(text);
    if (source.endsLine(text) || first == '|' || first == '>') {
      return true;
    }
    if (start < wordsUntil) {
      return false;
    }
    int next = classifier.nextContent(start);
    if (first == '[' || first == '{') {
      boolean keyFollows = classifier.isKey(next) && !YamlText.isQuote(source.at(next));
      return !(keyFollows && classifier.column(next) == column);
    }
    if (YamlText.isQuote(first)) {
      next = classifier.nextContent(classifier.valueEnd(text, owner.column));
    }
    while (classifier.isDeeper(next, owner.column) && !classifier.isRow(next)) {
      next = classifier.nextContent(next);
    }
    if (classifier.isDeeper(next, owner.column)) {
      // After "- text", a deeper dash is a misplaced item rather than this word's value.
      if (owner.isItem() && source.isIndicator(next, '-') && classifier.column(next) < column) {
        return true;
      }
      wordsUntil = next;
      return false;
    }
    return true;
  }

  private void word(Row row, Row above) {
    int start = row.start;
    Span line = source.restOfLine(start);
    int end = YamlText.isQuote(source.at(start)) ? source.closingQuoteOnLine(start) : start + 1;
    boolean unclosed = end < 0;
    end = unclosed ? line.end() : end;
    while (end < line.end() && " \t:=\u00A0\uFF1A".indexOf(source.at(end)) < 0) {
      end++;
    }
    row.name = source.text().substring(start, end);
    int mark = source.skipBlanks(end);
    char c = source.at(mark);
    boolean marked = c == ':' || c == '=' || c == '\uFF1A';
    row.afterMark = marked ? classifier.afterIndent(mark + 1) : end;
    value(row, row.afterMark);
    row.guessed = true;
    row.mended = true;
    if (c == ':') {
      report(row, new Span(start, mark + 1), missingSpace(mark + 1, "colon of a key"));
    } else if (marked) {
      report(row, new Span(mark, mark + 1), "a key ends in \":\", not \"" + c + "\"");
    } else if (unclosed) {
      report(row, line, ValueRecovery.unclosedQuote(source, line));
    } else if (c == LineClassifier.NO_BREAK_SPACE) {
      report(row, new Span(mark, mark + 1), SyntaxErrors.NO_BREAK_SPACE);
    } else if (above.kind == Kind.WORD && above.guessed && above.column == row.column) {
      // A paragraph of stray text is one fault.
      return;
    } else if (source.text().startsWith("//", start)) {
      report(row, line, "a comment starts with \"#\", not \"//\"");
    } else if (YamlText.isQuote(source.at(start)) && end == line.end()) {
      report(row, line, "the key " + row.name + " needs a colon after it");
    } else if (Character.isLetterOrDigit(source.at(start)) && row.name.length() <= 40) {
      report(row, new Span(start, end), "the key \"" + row.name + "\" needs a colon after it");
    } else {
      report(row, line, "this line is neither \"key: value\" nor \"- item\"");
    }
  }

  private String missingSpace(int offset, String after) {
    return source.at(offset) == LineClassifier.NO_BREAK_SPACE
        ? SyntaxErrors.NO_BREAK_SPACE
        : "a space must follow the " + after;
  }

  /** {@code -id: a} is a valid key, so it counts as an item only where an item is expected. */
  private boolean isSqueezedItem(int start, int column, boolean startsLine) {
    if (!startsLine || source.at(start) != '-' || source.at(start + 1) == '-') {
      return false;
    }
    int next = classifier.nextContent(start);
    int colon = classifier.colon(start);
    boolean itemFollows = source.isIndicator(next, '-') && classifier.column(next) == column;
    if (colon >= 0 && source.endsLine(colon + 1)) {
      return followsItem(column);
    }
    return followsItem(column)
        || (last().opens() && itemFollows)
        || (colon >= 0 && classifier.isKey(next) && classifier.isDeeper(next, column));
  }

  private boolean standsInList(int start, int column) {
    if (!followsItem(column)) {
      return false;
    }
    int next = classifier.nextContent(start);
    Row owner = nearest(column, true);
    boolean listIsIndented = owner.column < column;
    return listIsIndented || (source.isIndicator(next, '-') && classifier.column(next) == column);
  }

  private boolean followsItem(int column) {
    Row row = nearest(column, false);
    return row.isItem() && row.column == column;
  }

  /** The last row that is no deeper than this; the root if none is near. */
  private Row nearest(int column, boolean skipItems) {
    for (int i = rows.size() - 1; i > Math.max(0, rows.size() - 500); i--) {
      Row row = rows.get(i);
      if (row.column <= column && !(skipItems && row.isItem() && row.column == column)) {
        return row;
      }
    }
    return rows.get(0);
  }

  private void checkIndentation(Row row) {
    int tab = find('\t', row.start);
    int noBreak = find(LineClassifier.NO_BREAK_SPACE, row.start);
    if (tab >= 0) {
      report(row, new Span(tab, tab + 1), SyntaxErrors.TAB);
      row.strayTab = !lastLineHadTab && find('\t', classifier.nextContent(last().end)) < 0;
    } else if (noBreak >= 0) {
      report(row, new Span(noBreak, noBreak + 1), SyntaxErrors.NO_BREAK_SPACE);
    }
    lastLineHadTab = tab >= 0;
  }

  /** Where this character is in the indentation before {@code text}, or -1. */
  private int find(char wanted, int text) {
    for (int p = source.lineStart(text); p < text; p++) {
      if (source.at(p) == wanted) {
        return p;
      }
    }
    return -1;
  }

  private void report(Row row, Span span, String message) {
    row.guessed = true;
    row.mended = true;
    faults.add(span, message);
  }
}
