package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The errors of a broken file. The first one on a line is its cause; the rest would be echoes. */
final class SyntaxErrors {
  static final String TAB = "a tab cannot indent YAML; use spaces";
  static final String NO_BREAK_SPACE =
      "a no-break space (U+00A0), often from a web page, is not a space to YAML; retype it";
  static final String CURLY_QUOTE =
      "a curly quote, often from a word processor, is not a quote to YAML; use \" or '";
  static final int MAX = 100;

  private final Lines lines;
  private final List<SyntaxError> errors = new ArrayList<>();
  private final Set<Integer> faultyLines = new HashSet<>();
  private final Set<String> habits = new HashSet<>();
  private int count;

  SyntaxErrors(String text) {
    this.lines = new Lines(text);
  }

  void add(Span span, String message) {
    count++;
    if (isFull() || !faultyLines.add(lines.lineOf(span.start()))) {
      return;
    }
    // A file indented with tabs throughout has one fault, not one on each line.
    boolean habit = message.equals(TAB) || message.equals(NO_BREAK_SPACE);
    if (!habit || habits.add(message)) {
      errors.add(new SyntaxError(span, message));
    }
  }

  /** How many faults were seen, reported or not. */
  int count() {
    return count;
  }

  boolean isFull() {
    return errors.size() >= MAX;
  }

  List<SyntaxError> errors() {
    return errors;
  }

  static boolean isCurlyQuote(char c) {
    return c == '\u201C' || c == '\u201D' || c == '\u2018' || c == '\u2019';
  }
}
