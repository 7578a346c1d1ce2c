package dev.flowsight.runner.stepflow;

import dev.flowsight.runner.stepflow.values.FlowResult;
import org.jspecify.annotations.Nullable;

/** How a step, an expression or a flow ended. A failed one also knows its reason and place. */
record Ending(FlowResult result, @Nullable StepFailure failure) {
  static Ending success(@Nullable Object value) {
    return new Ending(new FlowResult.Success(value), null);
  }

  static Ending skipped() {
    return new Ending(new FlowResult.Skipped(null), null);
  }

  static Ending of(StepFailure failure) {
    return new Ending(failure.result(), failure);
  }

  boolean succeeded() {
    return result instanceof FlowResult.Success;
  }

  @Nullable Object value() {
    return result instanceof FlowResult.Success success ? success.value() : null;
  }
}
