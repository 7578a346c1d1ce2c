package dev.flowsight.typecheck.cases;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.cases.keys.RunStep;
import dev.flowsight.typecheck.model.Symbol;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/**
 * One way to write the id of a step, such as {@code each/#/ping}.
 *
 * @param isFull whether it is the id that the run reports
 */
record StepId(List<Part> parts, RunStep step, boolean isFull) {
  private static final String NUMBER = "#";

  /** A step's name; or, with no symbol, punctuation or a number. */
  record Part(String text, @Nullable Symbol symbol) {
    boolean isNumber() {
      return symbol == null && text.equals(NUMBER);
    }

    /** Where it ends in {@code id} if it stands at {@code start}; else -1. */
    int end(String id, int start) {
      if (!isNumber()) {
        return id.startsWith(text, start) ? start + text.length() : -1;
      }
      int end = start;
      while (end < id.length() && id.charAt(end) >= '0' && id.charAt(end) <= '9') {
        end++;
      }
      return end == start || (end > start + 1 && id.charAt(start) == '0') ? -1 : end;
    }
  }

  /** A range of a written id that names a step. */
  record Name(Symbol symbol, Span range) {}

  /**
   * How far a written id follows a list of parts.
   *
   * @param names those that it has in full
   * @param end where the last part ends; -1 if it lacks one
   */
  record Reading(List<Name> names, int end) {}

  /** These parts, and then a step's name. */
  static List<Part> then(List<Part> start, Symbol step) {
    List<Part> parts = new ArrayList<>(start);
    parts.add(new Part(step.id().name(), step));
    return parts;
  }

  /** These parts, and then punctuation in which "#" is a number. */
  static List<Part> then(List<Part> start, String punctuation) {
    List<Part> parts = new ArrayList<>(start);
    for (var pieces = new StringTokenizer(punctuation, NUMBER, true); pieces.hasMoreTokens(); ) {
      parts.add(new Part(pieces.nextToken(), null));
    }
    return parts;
  }

  static Reading read(List<Part> parts, String id) {
    List<Name> names = new ArrayList<>();
    Name last = null;
    int at = 0;
    for (Part part : parts) {
      int end = part.end(id, at);
      if (end < 0) {
        return new Reading(names, -1);
      }
      // A name may be only the start of a longer one, until punctuation or the end follows.
      if (last != null) {
        names.add(last);
      }
      last = part.symbol() == null ? null : new Name(part.symbol(), new Span(at, end));
      at = end;
    }
    if (last != null && at == id.length()) {
      names.add(last);
    }
    return new Reading(names, at);
  }

  /** The id with the numbers that {@code written} has, and else zeros. */
  String spelt(String written) {
    var pieces = new StringTokenizer(written, "/.[]");
    var text = new StringBuilder();
    for (Part part : parts) {
      text.append(part.isNumber() ? nextNumber(part, pieces) : part.text());
    }
    return text.toString();
  }

  private static String nextNumber(Part number, StringTokenizer pieces) {
    while (pieces.hasMoreTokens()) {
      String piece = pieces.nextToken();
      if (number.end(piece, 0) == piece.length()) {
        return piece;
      }
    }
    return "0";
  }
}
