package dev.flowsight.runner.stepflow.hosts;

import dev.flowsight.runner.stepflow.values.FlowResult;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Starts the flows that a component submits and asks about later. */
public final class SubRuns {
  private SubRuns() {}

  public static CompletableFuture<List<FlowResult>> start(
      RunServices services,
      @Nullable Object flow,
      List<Object> inputs,
      Map<String, Object> overrides) {
    var results = new CompletableFuture<List<FlowResult>>();
    Worker.background(
        () -> {
          try {
            results.complete(services.evaluate(flow, inputs, overrides));
          } catch (ComponentError | InterruptedException | RuntimeException e) {
            results.completeExceptionally(e);
          }
        });
    return results;
  }
}
