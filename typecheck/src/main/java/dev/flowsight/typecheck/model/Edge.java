package dev.flowsight.typecheck.model;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Type;

/**
 * Runs from what is needed to what needs it. Either end may name a symbol that does not exist.
 *
 * @param span the text that makes the edge; it covers the reference
 * @param fromStage empty for a symbol without stages; {@code toStage} likewise
 * @param label the field that flows, such as {@code outputs.success.rows}; may be empty
 * @param waits whether the engine orders steps by it; only such edges can form a cycle
 */
public record Edge(
    SymbolId from,
    SymbolId to,
    Kind kind,
    Span span,
    String fromStage,
    String toStage,
    String label,
    Type type,
    boolean waits)
    implements Fact {

  /** Why one needs the other. */
  public enum Kind {
    DATA,
    ORDER,
    CONDITION,
    OPTIONAL,
    ONE_OF,
    STOP_IF
  }

  public static Edge of(SymbolId from, SymbolId to, Kind kind, Span span) {
    return new Edge(from, to, kind, span, "", "", "", Type.UNKNOWN, true);
  }

  public Edge between(String source, String target) {
    return new Edge(from, to, kind, span, source, target, label, type, waits);
  }

  public Edge carrying(String field, Type flowing) {
    return new Edge(from, to, kind, span, fromStage, toStage, field, flowing, waits);
  }

  public Edge withoutWaiting() {
    return new Edge(from, to, kind, span, fromStage, toStage, label, type, false);
  }

  @Override
  public Span extent() {
    return span;
  }

  @Override
  public Edge shift(int delta) {
    return new Edge(from, to, kind, span.shift(delta), fromStage, toStage, label, type, waits);
  }
}
