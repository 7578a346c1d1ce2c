package dev.flowsight.typecheck.arcaflow.values;

import dev.flowsight.parser.text.Span;

/** An expression has no value. */
public final class EvaluationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int start;
  private final int end;
  private final boolean missingName;

  EvaluationException(Span span, String message) {
    this(span, message, false);
  }

  private EvaluationException(Span span, String message, boolean missingName) {
    super(message, null, false, false);
    this.missingName = missingName;
    this.start = span.start();
    this.end = span.end();
  }

  /** The part of the expression's text that failed. */
  public Span span() {
    return new Span(start, end);
  }

  static EvaluationException missingName(Span span, String shown) {
    return new EvaluationException(span, "no value is named " + shown + " here", true);
  }

  /** Whether the data lacks a name that the expression reads. */
  public boolean isMissingName() {
    return missingName;
  }
}
