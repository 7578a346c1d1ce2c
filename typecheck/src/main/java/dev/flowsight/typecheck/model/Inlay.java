package dev.flowsight.typecheck.model;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.types.Type;

/** An inferred type, to be shown just after {@code span}. */
public record Inlay(Span span, Type type) implements Fact {
  @Override
  public Span extent() {
    return span;
  }

  @Override
  public Inlay shift(int delta) {
    return new Inlay(span.shift(delta), type);
  }
}
