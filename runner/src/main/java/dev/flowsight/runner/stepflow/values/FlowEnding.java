package dev.flowsight.runner.stepflow.values;

import org.jspecify.annotations.Nullable;

/** How a step, an expression or a flow ended. A failed one also knows its reason and place. */
public record FlowEnding(FlowResult result, @Nullable FlowFailure failure) {
  public static FlowEnding success(@Nullable Object value) {
    return new FlowEnding(new FlowResult.Success(value), null);
  }

  public static FlowEnding skipped() {
    return new FlowEnding(new FlowResult.Skipped(null), null);
  }

  public static FlowEnding of(FlowFailure failure) {
    return new FlowEnding(failure.result(), failure);
  }

  public boolean succeeded() {
    return result instanceof FlowResult.Success;
  }

  public @Nullable Object value() {
    return result instanceof FlowResult.Success success ? success.value() : null;
  }
}
