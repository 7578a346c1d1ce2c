package dev.flowsight.typecheck.model;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.SymbolId;
import org.jspecify.annotations.Nullable;

/**
 * A use of a name.
 *
 * @param span exactly the name, without quotes, so that rename can write over it
 * @param ifMissing how bad it is if this file has no such symbol; null to say nothing
 * @param naming the names that can be written at this place, if fewer than can be declared
 */
public record Reference(
    SymbolId target, Span span, @Nullable Severity ifMissing, @Nullable Naming naming)
    implements Fact {

  public static Reference to(SymbolId target, Span span) {
    return new Reference(target, span, Severity.ERROR, null);
  }

  public Reference whenMissing(@Nullable Severity severity) {
    return new Reference(target, span, severity, naming);
  }

  public Reference withNaming(Naming rule) {
    return new Reference(target, span, ifMissing, rule);
  }

  @Override
  public Span extent() {
    return span;
  }

  @Override
  public Reference shift(int delta) {
    return new Reference(target, span.shift(delta), ifMissing, naming);
  }
}
