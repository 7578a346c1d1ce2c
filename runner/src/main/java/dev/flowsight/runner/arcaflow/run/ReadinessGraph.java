package dev.flowsight.runner.arcaflow.run;

import dev.flowsight.runner.steps.RunFailure;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The engine's graph for one run of a workflow. Each gate opens or becomes impossible, once. What
 * waits for one is queued and not called at once, so a chain of any length needs no deep stack.
 */
final class ReadinessGraph {
  private final Map<StepResultId, Gate> named = new HashMap<>();
  private final Map<StepResultId, List<Gate>> byStage = new HashMap<>();
  private final Queue<Runnable> due = new ArrayDeque<>();

  /** A stage of a step, or one output of that stage; for the stage itself, the output is empty. */
  private record StepResultId(String step, String stage, String output) {
    String path() {
      return "steps." + step + "." + stage + (output.isEmpty() ? "" : "." + output);
    }

    // Written out because the generated methods cost a cold start tens of milliseconds to link.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof StepResultId id
          && step.equals(id.step)
          && stage.equals(id.stage)
          && output.equals(id.output);
    }

    @Override
    public int hashCode() {
      return Objects.hash(step, stage, output);
    }
  }

  /** A node of the graph. */
  final class Gate {
    private final String name;
    private final List<Gate> parts;
    private final List<Runnable> waiters = new ArrayList<>(1);
    private boolean settled;
    private @Nullable RunFailure cause;

    private Gate(String name, List<Gate> parts) {
      this.name = name;
      this.parts = parts;
    }

    boolean isOpen() {
      return settled && cause == null;
    }

    boolean isSettled() {
      return settled;
    }

    /** Why it is impossible, if it is: what happened at the far end of the chain. */
    Optional<RunFailure> cause() {
      return Optional.ofNullable(cause);
    }

    void open() {
      settle(null);
    }

    void fail(RunFailure why) {
      settle(why);
    }

    void then(Runnable action) {
      (settled ? due : waiters).add(action);
    }

    /** The names of the steps' results that it still waits for. */
    Stream<String> awaited() {
      return settled
          ? Stream.of()
          : parts.isEmpty() ? Stream.of(name) : parts.stream().flatMap(Gate::awaited);
    }

    private void settle(@Nullable RunFailure why) {
      if (!settled) {
        settled = true;
        cause = why;
        due.addAll(waiters);
        waiters.clear();
      }
    }
  }

  /** The gate of one output of a step's stage, or of the stage itself if the output is empty. */
  Gate result(String step, String stage, String output) {
    return named.computeIfAbsent(
        new StepResultId(step, stage, output),
        id -> {
          var gate = new Gate(id.path(), List.of());
          byStage
              .computeIfAbsent(new StepResultId(step, stage, ""), key -> new ArrayList<>())
              .add(gate);
          return gate;
        });
  }

  /** Makes a stage and its outputs impossible, except those that are open. All are bound by now. */
  void failAll(String step, String stage, RunFailure cause) {
    byStage
        .getOrDefault(new StepResultId(step, stage, ""), List.of())
        .forEach(gate -> gate.fail(cause));
  }

  /** Opens when all have; impossible as soon as one is. */
  Gate all(List<Gate> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    var whole = new Gate("", parts);
    var missing = new AtomicInteger(parts.size());
    for (Gate part : parts) {
      part.then(
          () -> {
            if (!part.isOpen() || missing.decrementAndGet() == 0) {
              whole.settle(part.cause);
            }
          });
    }
    if (parts.isEmpty()) {
      whole.open();
    }
    return whole;
  }

  /** Opens with the first that does, and tells which; impossible only when all are. */
  Gate first(List<Gate> parts, Consumer<Integer> chosen) {
    var whole = new Gate("", parts);
    var left = new AtomicInteger(parts.size());
    for (int i = 0; i < parts.size(); i++) {
      int index = i;
      parts
          .get(i)
          .then(
              () -> {
                if (parts.get(index).isOpen() && !whole.settled) {
                  chosen.accept(index);
                  whole.open();
                } else if (left.decrementAndGet() == 0) {
                  whole.settle(parts.get(0).cause);
                }
              });
    }
    return whole;
  }

  /** Opens when the other is open or impossible. */
  Gate settled(Gate other) {
    var whole = new Gate("", List.of(other));
    other.then(whole::open);
    return whole;
  }

  /** Calls all that is due, and all that becomes due through that. */
  void propagate() {
    for (Runnable next = due.poll(); next != null; next = due.poll()) {
      next.run();
    }
  }
}
