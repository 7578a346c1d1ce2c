package dev.flowsight.runner.stepflow.values;

import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.values.Json;
import java.util.List;

/**
 * A failure in upstream's words, which are part of a run's result, and in ours, which give the
 * reason that upstream's often hide.
 */
public final class FlowFailure extends RunFailure {
  private static final long INTERNAL = 500;

  private final FlowResult.Failed result;
  private final boolean endsRun;

  public FlowFailure(FlowResult.Failed result, String reason, boolean endsRun) {
    super(reason);
    this.result = result;
    this.endsRun = endsRun;
  }

  public static FlowFailure of(FlowResult.Failed result) {
    return new FlowFailure(result, result.message(), false);
  }

  public static FlowFailure of(Grammar grammar, ErrorCode code, String message) {
    return of(
        new FlowResult.Failed(grammar.isNew() ? code.name() : (Object) INTERNAL, message, null));
  }

  /** A fault outside any component's own result. Before 0.9 it ends the run. */
  public static FlowFailure fault(Grammar grammar, ErrorCode code, String summary, String reason) {
    Object stack =
        Json.object("stack", List.of(Json.object("error", summary), Json.object("error", reason)));
    FlowResult.Failed result =
        switch (grammar.generation()) {
          case NEW -> new FlowResult.Failed(code.name(), summary, stack);
          case MID -> new FlowResult.Failed(INTERNAL, summary, stack);
          default -> new FlowResult.Failed(INTERNAL, "Flow execution failed: " + summary, null);
        };
    return new FlowFailure(result, reason, !grammar.isNew());
  }

  public FlowResult.Failed result() {
    return result;
  }

  public boolean endsRun() {
    return endsRun;
  }
}
