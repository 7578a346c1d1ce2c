package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.names.SymbolId;

/**
 * What waits for a value.
 *
 * @param consumer a step or a workflow output
 * @param stage the step's stage that the value feeds; empty for an output
 */
public record ValueConsumer(SymbolId id, String stage, Edge.Kind kind) {
  /** A tag says more about a data edge, but does not hide that an edge stops a step. */
  public ValueConsumer under(Edge.Kind tag) {
    return kind == Edge.Kind.STOP_IF ? this : new ValueConsumer(id, stage, tag);
  }
}
