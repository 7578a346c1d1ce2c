package dev.flowsight.typecheck.arcaflow.values;

import dev.flowsight.parser.text.Span;

/** An expression has no value. */
public final class EvaluationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int start;
  private final int end;

  EvaluationException(Span span, String message) {
    super(message, null, false, false);
    this.start = span.start();
    this.end = span.end();
  }

  /** The part of the expression's text that failed. */
  public Span span() {
    return new Span(start, end);
  }
}
