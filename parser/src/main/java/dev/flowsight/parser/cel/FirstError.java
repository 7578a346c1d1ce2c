package dev.flowsight.parser.cel;

import dev.flowsight.parser.text.Span;
import org.jspecify.annotations.Nullable;

/** Keeps the earliest syntax error of an expression. */
final class FirstError {
  private ParsedCel.@Nullable Fault first;
  private ParsedCel.@Nullable Fault unclosed;

  void add(Span span, String message) {
    add(span, message, null);
  }

  void add(Span span, String message, @Nullable String replacement) {
    if (first == null || span.start() < first.span().start()) {
      first = new ParsedCel.Fault(span, message, replacement);
    }
  }

  /** For a fault such as an unclosed bracket, which any other fault may be the cause of. */
  void addIfAlone(Span span, String message) {
    if (unclosed == null) {
      unclosed = new ParsedCel.Fault(span, message, null);
    }
  }

  ParsedCel.@Nullable Fault first() {
    return first == null ? unclosed : first;
  }
}
