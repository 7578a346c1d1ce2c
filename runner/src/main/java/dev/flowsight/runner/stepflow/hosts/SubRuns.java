package dev.flowsight.runner.stepflow.hosts;

import dev.flowsight.runner.stepflow.values.FlowResult;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The batches of flows that a component submits, and asks about later by their ids. */
public final class SubRuns {
  /** One flow on {@code size} inputs. The results keep the inputs' order. */
  public record Batch(
      String id,
      String flowId,
      int size,
      Instant created,
      CompletableFuture<Instant> ended,
      CompletableFuture<List<FlowResult>> results) {}

  private final RunServices services;
  private final Map<String, Batch> batches = new ConcurrentHashMap<>();

  public SubRuns(RunServices services) {
    this.services = services;
  }

  /** Starts the flow once for each input, and does not wait. */
  public Batch submit(
      String flowId, @Nullable Object flow, List<Object> inputs, Map<String, Object> overrides) {
    Instant created = Instant.now();
    var results = new CompletableFuture<List<FlowResult>>();
    WorkerProcess.background(
        () -> {
          try {
            results.complete(services.evaluate(flow, inputs, overrides));
          } catch (ComponentError | InterruptedException | RuntimeException e) {
            results.completeExceptionally(e);
          }
        });
    Batch batch =
        new Batch(
            UUID.randomUUID().toString(),
            flowId,
            inputs.size(),
            created,
            results.handle((value, error) -> Instant.now()),
            results);
    batches.put(batch.id(), batch);
    return batch;
  }

  public Optional<Batch> find(String id) {
    return Optional.ofNullable(batches.get(id));
  }
}
