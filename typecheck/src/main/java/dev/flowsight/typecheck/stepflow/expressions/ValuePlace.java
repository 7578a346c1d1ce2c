package dev.flowsight.typecheck.stepflow.expressions;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a value stands, which decides how its references count.
 *
 * @param unit the name of the step's or the output's unit
 * @param consumer the symbol that its references lead to
 * @param faults how bad it is when the value does not fit
 * @param guarded whether a run can go on when a reference finds nothing
 * @param waits whether upstream orders steps by its references
 * @param conditions the conditions of the {@code $if}s that hold here
 */
public record ValuePlace(
    String unit,
    SymbolId consumer,
    Severity faults,
    Edge.Kind kind,
    boolean guarded,
    boolean waits,
    List<Node> conditions) {
  public static ValuePlace of(String unit, SymbolId consumer, Severity faults) {
    return new ValuePlace(unit, consumer, faults, Edge.Kind.DATA, false, true, List.of());
  }

  /** Whatever stands inside a condition stays part of that condition. */
  public ValuePlace as(Edge.Kind other) {
    return new ValuePlace(
        unit,
        consumer,
        faults,
        kind == Edge.Kind.CONDITION ? kind : other,
        guarded,
        waits,
        conditions);
  }

  ValuePlace asGuarded() {
    return new ValuePlace(unit, consumer, faults, kind, true, waits, conditions);
  }

  /** For a default that upstream evaluates, and neither validates nor waits for. */
  public ValuePlace asErrorDefault() {
    return new ValuePlace(unit, consumer, faults, Edge.Kind.OPTIONAL, true, false, conditions);
  }

  ValuePlace feeding(SymbolId other) {
    return new ValuePlace(unit, other, faults, kind, guarded, waits, conditions);
  }

  ValuePlace given(Node condition) {
    List<Node> all = new ArrayList<>(conditions);
    all.add(condition);
    return new ValuePlace(unit, consumer, faults, kind, guarded, waits, all);
  }

  /** Whether a condition reads the same value, and so is false when that is absent. */
  boolean tests(FlowReference ref, Grammar grammar) {
    for (Node condition : conditions) {
      ExpressionForm form = grammar.form(condition);
      FlowReference test = form.isReference() ? FlowReference.read(condition, form, grammar) : null;
      if (test != null
          && test.source() == ref.source()
          && test.name().equals(ref.name())
          && (ref.path() + ".").replace('[', '.').startsWith((test.path() + ".").replace('[', '.'))
          && !test.moves().isEmpty()) {
        return true;
      }
    }
    return false;
  }
}
