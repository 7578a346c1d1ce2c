package dev.flowsight.runner.scheduler;

import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.steps.Cancelled;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Skip;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.runner.store.ResumedWork;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One step from its start to its end: attempts, deadline, cancellation, events and recall. */
final class StepExecution {
  final String fullId;

  /** The ids of the steps around it and its own, without items and rounds: its graph node. */
  final String node;

  volatile int attempts;

  private final RunScope outer;
  private final StepSpec step;
  private final SharedServices services;
  private final Map<String, Object> details = new LinkedHashMap<>();
  private final CompletableFuture<StepResult> result = new CompletableFuture<>();
  private final AtomicBoolean ending = new AtomicBoolean();
  private final AtomicInteger calls = new AtomicInteger();
  private final AtomicInteger recalled = new AtomicInteger();
  private volatile boolean lastCallFailed;
  private long started;

  StepExecution(RunScope outer, StepSpec step) {
    this.outer = outer;
    this.step = step;
    this.services = outer.services;
    this.fullId = outer.fullId(step.id());
    StepExecution parent = outer.step();
    this.node =
        parent != null && step.fields().containsKey(StepSpec.ITEM)
            ? parent.node
            : outer.node(step.id());
  }

  String id() {
    return step.id();
  }

  boolean isAsked() {
    return step.onCancel() == StepSpec.OnCancel.ASK;
  }

  synchronized void report(String field, Object value) {
    details.put(field, value);
  }

  StepResult pass(Status status, String reason, @Nullable RunFailure failure) {
    services.begin.run();
    return ended(status, null, failure, reason, Duration.ZERO);
  }

  CompletableFuture<StepResult> start(Work work) {
    services.begin.run();
    if (outer.isCancelled()) {
      String reason = outer.cancellation().orElseThrow().message();
      return CompletableFuture.completedFuture(pass(Status.CANCELLED, reason, null));
    }
    attempts = 1;
    started = System.nanoTime();
    services.events.emit(Event.STEP_START, fullId, fields());
    var scope = new RunScope(services, outer.lifetime.child(), fullId + "/", this);
    scope.cancelAfter(step.timeout());
    scope.onCancel(
        () -> {
          Future<?> timer = SharedServices.after(step.grace(), () -> giveUp(scope));
          result.thenRun(() -> timer.cancel(false));
        });
    // A forced end of the run closes the scope under the step's feet.
    scope.own(() -> giveUp(scope));
    SharedServices.THREADS.execute(
        () -> {
          try {
            end(scope, isAsked() ? attempt(scope, work) : interruptibly(scope, work), null);
          } catch (Exception | Error e) {
            end(scope, null, RunFailure.of(e));
          }
        });
    return result;
  }

  private @Nullable Object interruptibly(RunScope scope, Work work) throws Exception {
    Object value = scope.interruptibly(same -> attempt(same, work));
    scope.check();
    return value;
  }

  private @Nullable Object attempt(RunScope scope, Work work) {
    while (true) {
      RunFailure failure;
      // What an attempt starts ends with that attempt.
      try (RunScope part = scope.part()) {
        return work.run(part);
      } catch (Exception e) {
        failure = RunFailure.of(e);
      }
      scope.check();
      Optional<Duration> pause =
          failure.isPermanent() ? Optional.empty() : step.retry().after(attempts, failure);
      if (pause.isEmpty()) {
        throw failure;
      }
      Map<String, Object> fields = fields();
      fields.put("attempt", attempts + 1L);
      fields.put("delayMs", pause.get().toMillis());
      fields.put("error", failure.message());
      services.events.emit(Event.STEP_RETRY, fullId, fields);
      scope.sleep(pause.get());
      attempts++;
    }
  }

  @Nullable Object once(RunScope scope, @Nullable Object fingerprint, Work work) throws Exception {
    String key = services.resumedWork.key(fingerprint);
    calls.incrementAndGet();
    lastCallFailed = false;
    Optional<ResumedWork.Kept> kept =
        services.resumedWork.take(
            fullId,
            key,
            secret ->
                scope.warn(
                    "it runs again: its stored result held the secret "
                        + secret
                        + ", which is not known to be the same now"));
    if (kept.isPresent()) {
      recalled.incrementAndGet();
      return kept.get().value();
    }
    try {
      Object value = work.run(scope);
      // Interrupted work may give a value, but not the finished one. An asked step completes with
      // it.
      if (!scope.isCancelled() || isAsked()) {
        services.resumedWork.keep(fullId, key, value);
      }
      return value;
    } catch (Exception e) {
      lastCallFailed = true;
      throw e;
    }
  }

  private void giveUp(RunScope scope) {
    if (!ending.get()) {
      end(scope, null, scope.cancellation().orElseThrow());
    }
  }

  private void end(RunScope scope, @Nullable Object value, @Nullable RunFailure thrown) {
    if (!ending.compareAndSet(false, true)) {
      return;
    }
    try {
      Lifetime.Stop stop = scope.lifetime.stop();
      scope.close();
      result.complete(settle(value, thrown, stop));
    } catch (RuntimeException | Error e) {
      result.completeExceptionally(e);
    }
  }

  private StepResult settle(
      @Nullable Object value, @Nullable RunFailure thrown, Lifetime.@Nullable Stop stop) {
    Duration took = Duration.ofNanos(System.nanoTime() - started);
    if (thrown == null) {
      if (calls.get() > 0 && calls.get() == recalled.get()) {
        report("reused", true);
      }
      return ended(Status.COMPLETED, value, null, "", took);
    }
    if (stop == null && thrown instanceof Skip) {
      return ended(Status.SKIPPED, null, null, thrown.message(), took);
    }
    if (stop == null) {
      // The kept results led straight to this failure, and would again on a resume.
      if (calls.get() > 0 && !lastCallFailed) {
        services.resumedWork.forget(fullId);
      }
      return ended(Status.FAILED, null, thrown, thrown.message(), took);
    }
    boolean fails =
        step.onCancel() == StepSpec.OnCancel.FAIL
            || (stop.timedOut() && !stop.equals(outer.lifetime.stop()));
    var failure = new Cancelled(stop.reason(), stop.timedOut());
    return ended(fails ? Status.FAILED : Status.CANCELLED, null, failure, stop.reason(), took);
  }

  private StepResult ended(
      Status status,
      @Nullable Object value,
      @Nullable RunFailure failure,
      String reason,
      Duration took) {
    if (failure != null) {
      failure.in(fullId).at(step.place());
    }
    Map<String, Object> reported;
    synchronized (this) {
      reported = Collections.unmodifiableMap(new LinkedHashMap<>(details));
    }
    boolean topLevel = outer.step() == null;
    var ended =
        new StepResult(
            step.id(), fullId, topLevel, status, value, failure, reason, took, attempts, reported);
    services.ended(ended, fields());
    return ended;
  }

  private Map<String, Object> fields() {
    var fields = new LinkedHashMap<String, Object>();
    if (!step.fields().containsKey(StepSpec.ITEM)) {
      fields.put("node", node);
    }
    if (outer.step() != null) {
      fields.put("parent", outer.stepId());
    }
    fields.putAll(step.fields());
    return fields;
  }
}
