package dev.flowsight.typecheck.model;

import dev.flowsight.parser.text.Span;

/** A coloured piece of an expression or template. */
public record Token(Span span, Kind kind) implements Fact {

  /** What the piece is. */
  public enum Kind {
    KEYWORD,
    OPERATOR,
    NUMBER,
    STRING,
    FUNCTION,
    VARIABLE,
    PROPERTY,
    STEP,
    COMMENT
  }

  @Override
  public Span extent() {
    return span;
  }

  @Override
  public Token shift(int delta) {
    return new Token(span.shift(delta), kind);
  }
}
