package dev.flowsight.parser.yaml;

import java.util.ArrayList;
import java.util.List;

/**
 * A key or a dash in a broken file, with the value written after it. {@code - id: a} is two rows.
 * {@link Rows} finds them, {@link Indentation} nests them and {@link Recovery} builds their nodes.
 */
final class Row {
  enum Kind {
    /** The document itself. */
    ROOT,
    ITEM,
    KEY,
    /** A key without its colon. */
    WORD,
    /** A {@code ? key} with its {@code : value}. */
    EXPLICIT_KEY
  }

  final Kind kind;
  final int start;
  final int column;
  final boolean startsLine;
  final List<Row> children = new ArrayList<>(0);

  /** The column that the author meant. */
  int indent;

  /** The key as written; empty for an item. */
  String name = "";

  /** Just after the colon or dash. */
  int afterMark;

  /** Where the value starts, after its tag and anchor; -1 when the rows below are the value. */
  int valueStart = -1;

  /** The end of the row's own text and, once nested, of its children's. */
  int end;

  /** The row's place among its neighbours, or its colon or dash, is a guess. */
  boolean guessed;

  /** A row that may belong among the children was left out, or put elsewhere. */
  boolean lostChild;

  /** This row or one below it was mended, so its text cannot be read as it stands. */
  boolean mended;

  /** It alone is indented with a tab, so its column says nothing. */
  boolean strayTab;

  Row(Kind kind, int start, int column, boolean startsLine) {
    this.kind = kind;
    this.start = start;
    this.column = column;
    this.indent = column;
    this.startsLine = startsLine;
    this.afterMark = start;
    this.end = start;
  }

  boolean isItem() {
    return kind == Kind.ITEM;
  }

  /** Whether deeper rows may follow as its value. */
  boolean opens() {
    return valueStart < 0;
  }
}
