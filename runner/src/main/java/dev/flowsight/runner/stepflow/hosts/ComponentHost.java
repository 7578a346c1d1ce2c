package dev.flowsight.runner.stepflow.hosts;

import dev.flowsight.runner.stepflow.values.FlowResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A plugin of the config. It starts on first use, and may be called from many threads. */
public interface ComponentHost extends AutoCloseable {
  /**
   * A component that a plugin offers, with its JSON Schemas. A route's lists name its {@code id}.
   */
  record Listing(
      String id,
      String path,
      String description,
      @Nullable Object inputSchema,
      @Nullable Object outputSchema) {}

  /** One attempt at a step. {@code component} is the path with the route's prefix removed. */
  record Call(
      String component,
      @Nullable Object input,
      int attempt,
      String runId,
      String flowId,
      String stepId) {}

  List<Listing> components() throws ComponentError, InterruptedException;

  /**
   * A failed result is the component's own answer. An exception is a fault in the call, which
   * {@code onError} does not see before 0.9.
   */
  FlowResult execute(Call call) throws ComponentError, InterruptedException;

  @Override
  default void close() {}
}
