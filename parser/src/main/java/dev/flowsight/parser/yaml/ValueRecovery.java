package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar.Style;
import org.jspecify.annotations.Nullable;

/** Says in plain words why one value is not valid, and keeps what can be kept of it. */
final class ValueRecovery {
  private final YamlText source;
  private final Anchors anchors;
  private final SyntaxErrors faults;

  ValueRecovery(YamlText source, Anchors anchors, SyntaxErrors faults) {
    this.source = source;
    this.anchors = anchors;
    this.faults = faults;
  }

  /** A scalar whose text is what is written, undecoded. A quoted one's span starts at its quote. */
  static Scalar raw(YamlText source, Span text, Style style, @Nullable Tag tag, boolean broken) {
    boolean quoted = style == Style.SINGLE_QUOTED || style == Style.DOUBLE_QUOTED;
    return new Scalar(
        text.of(source.text()),
        style,
        quoted ? new Span(text.start() - 1, text.end()) : text,
        tag,
        broken,
        new VerbatimOffsets(text.start(), text.length()));
  }

  static String unclosedQuote(YamlText source, Span line) {
    for (int p = line.start(); p < line.end(); p++) {
      if (SyntaxErrors.isCurlyQuote(source.at(p)) && p >= line.end() - 2) {
        return SyntaxErrors.CURLY_QUOTE;
      }
    }
    return "this quote is never closed";
  }

  /** The message for a failure about which nothing more is known. */
  static String describe(ReadFailure failure) {
    String problem = failure.problem;
    if (problem.equals(ReadFailure.TOO_DEEP) || problem.equals(SyntaxErrors.NO_BREAK_SPACE)) {
      return problem;
    } else if (problem.contains("(TAB)")) {
      return SyntaxErrors.TAB;
    } else if (problem.contains("directive") || problem.contains("YAML document")) {
      return "a line that starts with \"%\" must be a YAML directive with \"---\" after it";
    } else if (problem.contains(" tag")) {
      return "this is not a valid tag; text that starts with \"!\" needs quotes";
    } else if (problem.contains("an anchor")) {
      return "this is not a valid anchor; text that starts with \"&\" needs quotes";
    } else if (problem.contains("an alias")) {
      return "this is not a valid alias; text that starts with \"*\" needs quotes";
    }
    return "this is not valid YAML; if it is text, put it in quotes";
  }

  Node salvage(Span span, @Nullable Tag tag, ReadFailure failure, int depth) {
    char first = source.at(span.start());
    boolean inProperties = failure.offset < span.start() && !YamlText.isQuote(first);
    if (inProperties || failure.problem.equals(ReadFailure.TOO_DEEP)) {
      int at = Math.min(failure.offset, source.limit());
      faults.add(new Span(at, source.wordEnd(at, true)), describe(failure));
      return raw(source, Span.at(span.start()), Style.PLAIN, tag, true);
    }
    if (YamlText.isQuote(first)) {
      return quoted(span, tag, failure);
    }
    if (first == '|' || first == '>') {
      return blockScalar(span, tag, failure);
    }
    if ((first == '[' || first == '{') && !isBracketedText(span)) {
      return new FlowRecovery(source, anchors, faults).read(span, tag, depth);
    }
    return plain(span, tag, failure);
  }

  /** As in {@code {{ name }} says} or {@code [draft] title}. */
  private boolean isBracketedText(Span span) {
    if (source.text().startsWith("{{", span.start())) {
      return true;
    }
    int close = new LineClassifier(source).closing(span.start(), source.lineEnd(span.start()));
    char next = source.at(source.skipBlanks(close));
    return close >= 0 && !source.endsLine(close) && next != ',' && next != ']' && next != '}';
  }

  /** {@code span} runs from the opening quote to the end of what belongs to the value. */
  Scalar quoted(Span span, @Nullable Tag tag, ReadFailure failure) {
    int start = span.start();
    char quote = source.at(start);
    Style style = quote == '"' ? Style.DOUBLE_QUOTED : Style.SINGLE_QUOTED;
    int close = source.closingQuote(start, span.end());
    if (close < 0) {
      Span line = source.trimmed(start, Math.min(span.end(), source.lineEnd(start)));
      faults.add(line, unclosedQuote(source, line));
      return raw(source, new Span(start + 1, span.end()), style, tag, true);
    }
    int after = source.skipToContent(close);
    if (after < span.end() && failure.offset >= close) {
      faults.add(source.trimmed(after, source.lineEnd(after)), textAfterQuote(quote, after, close));
      return raw(source, span, Style.PLAIN, tag, true);
    }
    int backslash = source.text().lastIndexOf('\\', Math.max(failure.offset, start));
    if (backslash < start) {
      backslash = source.text().indexOf("\\U", start);
    }
    if (quote == '"' && backslash > start && backslash < close) {
      Span escape = new Span(backslash, source.text().offsetByCodePoints(backslash, 2));
      faults.add(
          escape,
          "\""
              + escape.of(source.text())
              + "\" is not a valid escape in double quotes; double the backslash or use single"
              + " quotes");
    } else {
      faults.add(new Span(start, start + 1), describe(failure));
    }
    return raw(source, new Span(start + 1, close - 1), style, tag, true);
  }

  private String textAfterQuote(char quote, int after, int close) {
    if (source.at(after) == ',' && source.endsLine(after + 1)) {
      return "a comma only separates values inside [ ] or { }; delete it";
    }
    if (source.at(after) == LineClassifier.NO_BREAK_SPACE) {
      return SyntaxErrors.NO_BREAK_SPACE;
    }
    if (after > close) {
      return "text follows the closing quote; put the whole value in one pair of quotes";
    }
    return "text follows the closing quote; write a quote inside quotes as "
        + (quote == '"' ? "\\\"" : "''");
  }

  private Scalar blockScalar(Span span, @Nullable Tag tag, ReadFailure failure) {
    int headerEnd = source.lineEnd(span.start());
    if (failure.offset <= headerEnd) {
      faults.add(
          source.restOfLine(span.start()),
          "the text of a \""
              + source.at(span.start())
              + "\" block starts on the next line; other text that starts so needs quotes");
    } else {
      reportTextIndentation(span, failure);
    }
    Style style = source.at(span.start()) == '|' ? Style.LITERAL : Style.FOLDED;
    Span body = new Span(Math.min(source.nextLine(headerEnd), span.end()), span.end());
    return new Scalar(
        body.of(source.text()),
        style,
        span,
        tag,
        true,
        new VerbatimOffsets(body.start(), body.length()));
  }

  /** Blames the first line of the block if the others agree, and otherwise the shallow one. */
  private void reportTextIndentation(Span span, ReadFailure failure) {
    LineClassifier classifier = new LineClassifier(source);
    int first = classifier.nextText(span.start());
    int indent = spaces(first);
    int line = first;
    while (line < span.end() && spaces(line) >= indent && isSpaceIndented(line, indent + 1)) {
      line = classifier.nextText(line);
    }
    if (line >= span.end()) {
      faults.add(
          source.restOfLine(span.start()), "the text of this block must be indented past its key");
      return;
    }
    int odd = source.lineStart(line) + spaces(line);
    int next = classifier.nextText(line);
    if (odd < line) {
      faults.add(
          new Span(odd, odd + 1),
          source.at(odd) == '\t' ? SyntaxErrors.TAB : SyntaxErrors.NO_BREAK_SPACE);
    } else if (line == classifier.nextText(first) && next < span.end() && spaces(next) < indent) {
      faults.add(wholeLine(first), "the first line of a block of text is indented past the others");
    } else {
      faults.add(wholeLine(line), "this line is indented less than the block of text it is in");
    }
  }

  private boolean isSpaceIndented(int text, int columns) {
    int spaces = spaces(text);
    return source.lineStart(text) + spaces == text || (spaces > 0 && spaces >= columns - 1);
  }

  private int spaces(int text) {
    int start = source.lineStart(text);
    int p = start;
    while (source.at(p) == ' ') {
      p++;
    }
    return p - start;
  }

  private Span wholeLine(int start) {
    return source.trimmed(start, source.lineEnd(start));
  }

  Scalar plain(Span span, @Nullable Tag tag, ReadFailure failure) {
    int start = span.start();
    char first = source.at(start);
    Span line = source.restOfLine(start);
    int at = Math.min(failure.offset, span.end());
    if (source.text().startsWith("{{", start)) {
      boolean closed = line.of(source.text()).contains("}}");
      faults.add(
          line,
          closed
              ? "a value that starts with \"{{\" needs quotes around it"
              : "this \"{{\" is never closed, and a value that starts with it needs quotes");
    } else if (SyntaxErrors.isCurlyQuote(first)) {
      faults.add(new Span(start, start + 1), SyntaxErrors.CURLY_QUOTE);
    } else if (first == LineClassifier.NO_BREAK_SPACE) {
      faults.add(new Span(start, start + 1), SyntaxErrors.NO_BREAK_SPACE);
    } else if (source.isIndicator(start, '-')) {
      faults.add(line, "a list cannot start on the line of its key; move it to the next line");
    } else if ("@`%,[]{}*&!".indexOf(first) >= 0 || source.isIndicator(start, '?')) {
      faults.add(line, "a value that starts with \"" + first + "\" needs quotes around it");
    } else if (source.at(at) == ':') {
      faults.add(new Span(at, at + 1), "a value that holds \": \" or ends in \":\" needs quotes");
    } else if (source.lineEnd(start) < at && source.isComment(source.skipBlanks(line.end()))) {
      int hash = source.skipBlanks(line.end());
      faults.add(
          new Span(hash, hash + 1), "\" #\" starts a comment, which ends the value; use quotes");
    } else {
      faults.add(at < span.end() ? wholeLine(at) : line, describe(failure));
    }
    boolean oneLine = source.lineEnd(start) >= span.end();
    return raw(source, oneLine ? line : span, Style.PLAIN, tag, true);
  }
}
