package dev.flowsight.runner.arcaflow.run;

import dev.flowsight.runner.steps.RunFailure;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  private final Map<String, Gate> named = new HashMap<>();
  private final Map<String, List<Gate>> byStage = new HashMap<>();
  private final Queue<Runnable> due = new ArrayDeque<>();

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

  /** The gate of {@code steps.S.STAGE} or {@code steps.S.STAGE.OUTPUT}. */
  Gate named(String name) {
    return named.computeIfAbsent(
        name,
        key -> {
          var gate = new Gate(key, List.of());
          String[] parts = key.split("\\.", 4);
          byStage
              .computeIfAbsent(
                  parts.length < 4 ? key : key.substring(0, key.length() - parts[3].length() - 1),
                  stage -> new ArrayList<>())
              .add(gate);
          return gate;
        });
  }

  /** Makes a stage and its outputs impossible, except those that are open. All are bound by now. */
  void failAll(String stage, RunFailure cause) {
    byStage.getOrDefault(stage, List.of()).forEach(gate -> gate.fail(cause));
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
