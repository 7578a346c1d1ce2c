package dev.flowsight.parser.yaml;

/** Judges, without parsing, what a line of a broken file is and how far a value reaches. */
final class LineClassifier {
  private static final int TAB_WIDTH = 2;
  static final char NO_BREAK_SPACE = '\u00A0';

  private final YamlText source;

  LineClassifier(YamlText source) {
    this.source = source;
  }

  /** The first character of a line after its indentation, of whatever that is made. */
  int afterIndent(int lineStart) {
    int p = lineStart;
    while (YamlText.isBlank(source.at(p)) || source.at(p) == NO_BREAK_SPACE || isMark(p)) {
      p++;
    }
    return p;
  }

  int column(int offset) {
    int column = 0;
    for (int p = offset - 1; !YamlText.isBreak(source.at(p)) && !isMark(p); p--) {
      column += source.at(p) == '\t' ? TAB_WIDTH : 1;
    }
    return column;
  }

  private boolean isMark(int offset) {
    return offset == 0 && source.at(0) == '\uFEFF';
  }

  /** The first character of the next line that is not blank, or the limit. */
  int nextText(int offset) {
    int p = afterIndent(source.nextLine(offset));
    while (p < source.limit() && YamlText.isBreak(source.at(p))) {
      p = afterIndent(source.nextLine(p));
    }
    return p;
  }

  /** The same, past comments too. */
  int nextContent(int offset) {
    int p = nextText(offset);
    while (source.at(p) == '#') {
      p = nextText(p);
    }
    return p;
  }

  boolean isDeeper(int offset, int indent) {
    return offset < source.limit() && column(offset) > indent;
  }

  /** Past the tags and anchors on this line, and the blanks after them. */
  int skipProperties(int offset) {
    int p = source.skipBlanks(offset);
    for (int i = 0; i < 2 && (source.at(p) == '!' || source.at(p) == '&'); i++) {
      p = source.skipBlanks(source.wordEnd(p, false));
    }
    return p;
  }

  /** The colon of the key that starts here, or -1. */
  int colon(int offset) {
    int p = skipProperties(offset);
    char first = source.at(p);
    if (YamlText.isQuote(first) || first == '[' || first == '{') {
      int close = closing(p, source.lineEnd(p));
      return close >= 0 && source.isIndicator(source.skipBlanks(close), ':')
          ? source.skipBlanks(close)
          : -1;
    }
    for (; !YamlText.isBreak(source.at(p)) && !source.isComment(p); p++) {
      if (source.isIndicator(p, ':')) {
        return first == '|' || first == '>' ? -1 : p;
      }
    }
    return -1;
  }

  /**
   * Whether the colon is inside the quotes or brackets of {@code key "a: b"}, which lacks its own.
   */
  boolean isInValueAfterWord(int start, int colon) {
    int end = start;
    while (Character.isLetterOrDigit(source.at(end)) || "_-$".indexOf(source.at(end)) >= 0) {
      end++;
    }
    int value = source.skipBlanks(end);
    if (end == start || value == end || "{[\"'".indexOf(source.at(value)) < 0) {
      return false;
    }
    int close = closing(value, source.lineEnd(value));
    return close > colon && source.endsLine(close);
  }

  /** A key as people write one, rather than a sentence that holds a colon. */
  boolean isKey(int offset) {
    int colon = colon(offset);
    for (int p = offset; p < colon && !YamlText.isQuote(source.at(offset)); p++) {
      if (source.at(p) == ' ' && source.skipBlanks(p) < colon) {
        return false;
      }
    }
    return colon >= 0;
  }

  boolean isRow(int offset) {
    return source.isIndicator(offset, '-') || isKey(offset);
  }

  /** The offset after the quote or bracket that closes the one here, or -1. */
  int closing(int open, int before) {
    if (YamlText.isQuote(source.at(open))) {
      return source.closingQuote(open, before);
    }
    int depth = 0;
    for (int p = open; p < before; p = nextFlowToken(p)) {
      depth += bracket(source.at(p));
      if (depth == 0) {
        return p + 1;
      }
    }
    return -1;
  }

  /** Opening brackets less closing ones. */
  int balance(int start, int end) {
    int depth = 0;
    for (int p = start; p < end; p = nextFlowToken(p)) {
      depth += bracket(source.at(p));
    }
    return depth;
  }

  private static int bracket(char c) {
    return c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
  }

  private int nextFlowToken(int offset) {
    if (source.isComment(offset)) {
      return source.lineEnd(offset);
    }
    if (YamlText.isQuote(source.at(offset)) && !Character.isLetterOrDigit(source.at(offset - 1))) {
      int close = source.closingQuoteOnLine(offset);
      return close < 0 ? offset + 1 : close;
    }
    return offset + 1;
  }

  /** The end of the last line of the value that starts here, under a row at {@code owner}. */
  int valueEnd(int start, int owner) {
    char first = source.at(start);
    if (first == '|' || first == '>') {
      return blockScalarEnd(start, owner);
    }
    if (!YamlText.isQuote(first) && first != '[' && first != '{') {
      return plainEnd(start, owner);
    }
    int close = closing(start, source.lineEnd(start));
    if (close >= 0) {
      return source.endsLine(close) ? source.lineEnd(start) : plainEnd(start, owner);
    }
    int deeper = source.lineEnd(start);
    int p = nextText(start);
    for (; isDeeper(p, owner) || bracket(source.at(p)) < 0; p = nextText(p)) {
      deeper = source.lineEnd(p);
    }
    // Quotes and brackets may go on at any column, but not across the next key.
    for (int lines = 0; lines < 200 && p < source.limit(); lines++) {
      if (!isDeeper(p, owner) && isRow(p)) {
        break;
      }
      p = nextText(p);
    }
    close = closing(start, p);
    boolean closes = close >= 0 && source.endsLine(close);
    return closes && (close > deeper || (owner >= 0 && isRow(nextContent(close))))
        ? source.lineEnd(close)
        : deeper;
  }

  private int plainEnd(int start, int owner) {
    int last = start;
    for (int p = nextText(start); isDeeper(p, owner); p = nextText(p)) {
      int text = source.isIndicator(p, '-') ? source.skipBlanks(p + 1) : p;
      if (source.at(p) == '#' || isKey(text)) {
        break;
      }
      last = p;
    }
    return source.lineEnd(last);
  }

  private int blockScalarEnd(int header, int owner) {
    int p = nextText(header);
    if (!isDeeper(p, owner)) {
      return unindentedTextEnd(header, owner);
    }
    int indent = column(p);
    for (int i = header + 1; i <= header + 2; i++) {
      if (source.at(i) >= '1' && source.at(i) <= '9' && !YamlText.isSpace(source.at(i - 1))) {
        indent = Math.max(owner, 0) + source.at(i) - '0';
      }
    }
    int last = header;
    while (p < source.limit() && (column(p) >= indent || isStrayText(p, owner, indent))) {
      indent = isDeeper(p, owner) ? Math.min(indent, column(p)) : indent;
      last = p;
      p = nextText(p);
    }
    return source.lineEnd(last);
  }

  /** Sentences at the column of the key were meant as its block of text. */
  private int unindentedTextEnd(int header, int owner) {
    int last = header;
    int first = nextContent(header);
    if (!isRow(first) && source.restOfLine(first).of(source.text()).contains(" ")) {
      for (int p = first; isDeeper(p, owner - 1) && !isKey(p); p = nextText(p)) {
        last = p;
      }
    }
    return source.lineEnd(last);
  }

  /** Whether a line that is indented too little for its block of text still belongs to it. */
  private boolean isStrayText(int line, int owner, int indent) {
    int next = nextText(line);
    boolean textGoesOn = isDeeper(next, indent - 1);
    if (source.at(line) == '#') {
      return textGoesOn && source.at(next) != '#' && !isRow(next);
    }
    if (isKey(line)) {
      return isDeeper(line, owner)
          && textGoesOn
          && !source.endsLine(colon(line) + 1)
          && "|>".indexOf(source.at(skipProperties(colon(line) + 1))) < 0;
    }
    if (source.isIndicator(line, '-')) {
      return isDeeper(line, owner) && !isKey(source.skipBlanks(line + 1));
    }
    return isDeeper(line, owner)
        || (textGoesOn && !isRow(next) && column(line) != owner && colon(line) < 0);
  }
}
