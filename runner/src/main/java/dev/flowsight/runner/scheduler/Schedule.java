package dev.flowsight.runner.scheduler;

import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.runner.steps.StepResult;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;

/**
 * Runs the steps of one workflow as their dependencies end. A waiting step is an entry in a map.
 *
 * <p>Every callback runs on the thread that calls {@link #run}, one at a time, so a dialect's state
 * needs no locks. A callback may add more steps, which is how lazy languages find theirs. Only
 * {@link #post} may be called from another thread.
 *
 * <pre>{@code
 * var schedule = new Schedule(run.scope(), 5);
 * for (Task task : tasks) {
 *   schedule.when(task.needs(), () -> schedule.start(task.step(), scope -> call(task, scope)));
 * }
 * Map<String, StepResult> results = schedule.run();
 * }</pre>
 */
public final class Schedule {
  public static final int UNLIMITED = Integer.MAX_VALUE;

  private record Queued(StepSpec step, Work work) {}

  private static final class Waiter {
    private final Runnable ready;
    private int missing;

    private Waiter(Runnable ready) {
      this.ready = ready;
    }
  }

  private final RunScope scope;
  private final long limit;
  private final BlockingQueue<Runnable> inbox = new LinkedBlockingQueue<>();
  private final Queue<Runnable> agenda = new ArrayDeque<>();
  private final Queue<Queued> queued = new ArrayDeque<>();
  private final Map<String, List<Waiter>> waiting = new HashMap<>();
  private final Map<String, StepResult> results = new LinkedHashMap<>();
  private final List<Consumer<StepResult>> onEnd = new ArrayList<>();
  private int running;
  private int pending;

  /** At most {@code limit} steps run at once; 0 or less means any number. */
  public Schedule(RunScope scope, long limit) {
    this.scope = scope;
    this.limit = limit <= 0 ? UNLIMITED : limit;
  }

  /** Calls back once all of these steps have ended, in whatever way. */
  public void when(Collection<String> needs, Runnable ready) {
    var waiter = new Waiter(ready);
    for (String id : needs) {
      if (!results.containsKey(id)) {
        waiter.missing++;
        waiting.computeIfAbsent(id, key -> new ArrayList<>()).add(waiter);
      }
    }
    if (waiter.missing == 0) {
      agenda.add(ready);
    }
  }

  /** Calls back after each step's end, before the steps that waited for it. */
  public void onEnd(Consumer<StepResult> action) {
    onEnd.add(action);
  }

  /** Runs a step when a slot is free, in the order of these calls. */
  public void start(StepSpec step, Work work) {
    queued.add(new Queued(step, work));
  }

  public void skip(StepSpec step, String reason) {
    ended(scope.pass(step, Status.SKIPPED, reason));
  }

  public void cancel(StepSpec step, String reason) {
    ended(scope.pass(step, Status.CANCELLED, reason));
  }

  public void fail(StepSpec step, RunFailure failure) {
    ended(scope.fail(step, failure));
  }

  /** Cancels the steps that wait for a slot; running ones go on. */
  public void cancelQueued(String reason) {
    while (!queued.isEmpty()) {
      cancel(queued.remove().step(), reason);
    }
  }

  /** Calls back after the callbacks that are due now; from another thread, as soon as possible. */
  public void post(Runnable action) {
    inbox.add(action);
  }

  /** Calls back when a future ends, with its failure if it has one. It takes no slot. */
  public void after(CompletableFuture<?> future, Consumer<Optional<RunFailure>> action) {
    pending++;
    future.whenComplete(
        (value, thrown) ->
            post(
                () -> {
                  pending--;
                  action.accept(Optional.ofNullable(thrown).map(RunFailure::of));
                }));
  }

  /** The result of a step that has ended. */
  public Optional<StepResult> result(String id) {
    return Optional.ofNullable(results.get(id));
  }

  /**
   * Runs until nothing is running or due, and gives the results by id. Once the scope is cancelled,
   * each step that would start ends as cancelled. It may be called again after adding more steps.
   */
  public Map<String, StepResult> run() {
    while (true) {
      Runnable next = agenda.isEmpty() ? inbox.poll() : agenda.remove();
      if (next != null) {
        next.run();
      } else if (!queued.isEmpty() && running < limit) {
        while (!queued.isEmpty() && running < limit) {
          launch(queued.remove());
        }
      } else if (running + pending > 0) {
        take().run();
      } else {
        return Collections.unmodifiableMap(results);
      }
    }
  }

  private void launch(Queued next) {
    running++;
    CompletableFuture<StepResult> result = new StepExecution(scope, next.step()).start(next.work());
    result.whenComplete(
        (value, thrown) ->
            post(
                () -> {
                  running--;
                  ended(result.join());
                }));
  }

  private void ended(StepResult result) {
    results.put(result.id(), result);
    for (Consumer<StepResult> action : onEnd) {
      agenda.add(() -> action.accept(result));
    }
    List<Waiter> waiters = waiting.remove(result.id());
    for (Waiter waiter : waiters == null ? List.<Waiter>of() : waiters) {
      if (--waiter.missing == 0) {
        agenda.add(waiter.ready);
      }
    }
  }

  private Runnable take() {
    while (true) {
      try {
        return inbox.take();
      } catch (InterruptedException e) {
        // Cancellation reaches the running steps as well, and their ends arrive here.
      }
    }
  }
}
