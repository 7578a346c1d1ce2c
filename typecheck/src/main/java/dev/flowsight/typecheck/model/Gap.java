package dev.flowsight.typecheck.model;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.names.SymbolId;

/** A declaration whose name could not be read. Any missing name of its kind and scope may be it. */
public record Gap(SymbolId.Kind kind, String scope, Span span) implements Fact {
  @Override
  public Span extent() {
    return span;
  }

  @Override
  public Gap shift(int delta) {
    return new Gap(kind, scope, span.shift(delta));
  }
}
