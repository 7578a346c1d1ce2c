package dev.flowsight.runner.stepflow;

import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.stepflow.values.FlowResult;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.values.Fields;
import java.util.List;

/**
 * A failure in upstream's words, which are part of a run's result, and in ours, which give the
 * reason that upstream's often hide.
 */
final class StepFailure extends RunFailure {
  private static final long INTERNAL = 500;

  private final FlowResult.Failed result;
  private final boolean endsRun;

  StepFailure(FlowResult.Failed result, String reason, boolean endsRun) {
    super(reason);
    this.result = result;
    this.endsRun = endsRun;
  }

  static StepFailure of(FlowResult.Failed result) {
    return new StepFailure(result, result.message(), false);
  }

  static StepFailure of(Grammar grammar, ErrorCode code, String message) {
    return of(
        new FlowResult.Failed(grammar.isNew() ? code.name() : (Object) INTERNAL, message, null));
  }

  /** A fault outside any component's own result. Before 0.9 it ends the run. */
  static StepFailure fault(Grammar grammar, ErrorCode code, String summary, String reason) {
    Object stack =
        Fields.of("stack", List.of(Fields.of("error", summary), Fields.of("error", reason)));
    FlowResult.Failed result =
        switch (grammar.generation()) {
          case NEW -> new FlowResult.Failed(code.name(), summary, stack);
          case MID -> new FlowResult.Failed(INTERNAL, summary, stack);
          default -> new FlowResult.Failed(INTERNAL, "Flow execution failed: " + summary, null);
        };
    return new StepFailure(result, reason, !grammar.isNew());
  }

  FlowResult.Failed result() {
    return result;
  }

  boolean endsRun() {
    return endsRun;
  }
}
