package dev.flowsight.runner.scheduler;

import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.mocks.Mock;
import dev.flowsight.runner.processes.Child;
import dev.flowsight.runner.processes.Children;
import dev.flowsight.runner.steps.Cancelled;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.runner.steps.Times;
import dev.flowsight.typecheck.types.Type;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Where work runs: the whole run, one step, or a part of either. A scope names the steps inside it,
 * passes cancellation on to them, and owns processes and other resources until it closes.
 */
public final class RunScope implements AutoCloseable {
  final SharedServices services;
  final Lifetime lifetime;
  private final String prefix;
  private final @Nullable StepExecution step;

  RunScope(
      SharedServices services, Lifetime lifetime, String prefix, @Nullable StepExecution step) {
    this.services = services;
    this.lifetime = lifetime;
    this.prefix = prefix;
    this.step = step;
  }

  /** The scope of a whole run. */
  public static RunScope root(SharedServices services) {
    return new RunScope(services, new Lifetime(null), "", null);
  }

  /** A part that can be cancelled alone. Its steps keep this scope's prefix. */
  public RunScope part() {
    return prefixed(prefix);
  }

  /** A part for one item or round: in step {@code each}, "3" gives ids like {@code each/3/ping}. */
  public RunScope nested(String name) {
    return prefixed(prefix + name + "/");
  }

  /** A part whose steps' full ids start with exactly this text. */
  public RunScope prefixed(String text) {
    return new RunScope(services, lifetime.child(), text, step);
  }

  /** The full id of the step that this scope belongs to; empty outside of steps. */
  public String stepId() {
    return step == null ? "" : step.fullId;
  }

  /** The full id that a step of this scope has. */
  public String fullId(String id) {
    return prefix + id;
  }

  /** Whether an earlier try of the run finished some work of this step of this scope. */
  public boolean mayRecall(String id) {
    return services.resumedWork.has(fullId(id));
  }

  /** Keeps later tries of the run from using what this step of this scope has stored so far. */
  public void forget(String id) {
    services.resumedWork.forget(fullId(id));
  }

  /** The attempt that is running, from 1. */
  public int attempt() {
    return step == null ? 1 : step.attempts;
  }

  /** Runs one step and waits for it. {@link Schedule} runs many. */
  public StepResult run(StepSpec inner, Work work) {
    return new StepExecution(this, inner).start(work).join();
  }

  /** Ends a step that does not run: it is skipped or cancelled. */
  public StepResult pass(StepSpec inner, Status status, String reason) {
    return new StepExecution(this, inner).pass(status, reason, null);
  }

  /** Ends a step that fails before it runs, as on a condition that cannot be evaluated. */
  StepResult fail(StepSpec inner, RunFailure failure) {
    return new StepExecution(this, inner).pass(Status.FAILED, failure.message(), failure);
  }

  /**
   * Does work that a resumed run must not repeat. The fingerprint is any plain value or YAML node
   * that holds all that decides the result: the step's definition and its resolved input. If an
   * earlier try of this run finished the same work for the same step, its value is returned.
   */
  public @Nullable Object once(@Nullable Object fingerprint, Work work) throws Exception {
    return step == null ? work.run(this) : step.once(this, fingerprint, work);
  }

  public boolean mocking() {
    return services.mocks.enabled();
  }

  /** Whether this is a mock run in which no result was chosen. */
  public boolean mocksOnlySamples() {
    return mocking() && services.mocks.isEmpty();
  }

  /** The mock file's next entry for this step; an empty one if it has none. */
  public Mock mock() {
    return step == null ? Mock.NONE : services.mocks.next(step.fullId, step.node, step.id());
  }

  /** The same for a step of this scope that has not started. */
  public Mock mock(String id) {
    return services.mocks.next(fullId(id), node(id), id);
  }

  /** Waits for a mock's delay, then throws its error or gives its output. */
  public @Nullable Object play(Mock mock, Type shape) {
    sleep(mock.delay());
    if (mock.error().isPresent()) {
      throw new RunFailure(mock.error().get());
    }
    return mock.output(shape);
  }

  /**
   * Does work on this thread under a deadline; past it, a timed-out {@link Cancelled} is thrown.
   */
  public @Nullable Object within(@Nullable Duration limit, Work work) throws Exception {
    try (RunScope part = part()) {
      part.cancelAfter(limit);
      try {
        return part.interruptibly(work);
      } finally {
        part.check();
      }
    }
  }

  public void cancel(String reason) {
    lifetime.cancel(reason, false);
  }

  /** Cancels this scope as timed out unless it has closed by then. Null means never. */
  public void cancelAfter(@Nullable Duration limit) {
    if (limit != null) {
      Future<?> timer =
          SharedServices.after(
              limit, () -> lifetime.cancel("timed out after " + Times.text(limit), true));
      own(() -> timer.cancel(false));
    }
  }

  public boolean isCancelled() {
    return lifetime.stop() != null;
  }

  /** Why this scope was cancelled, if it was. */
  public Optional<Cancelled> cancellation() {
    Lifetime.Stop stop = lifetime.stop();
    return stop == null
        ? Optional.empty()
        : Optional.of(new Cancelled(stop.reason(), stop.timedOut()));
  }

  /** Throws {@link Cancelled} if this scope was cancelled. */
  public void check() {
    if (isCancelled()) {
      throw cancellation().orElseThrow();
    }
  }

  /** Runs a short action on cancellation, or now if that has happened. Gives the way to undo it. */
  public Runnable onCancel(Runnable action) {
    return lifetime.onCancel(action);
  }

  /** Waits, but no longer than until this scope is cancelled. */
  public void sleep(Duration time) {
    if (time.compareTo(Duration.ZERO) > 0) {
      var over = new CompletableFuture<Boolean>();
      Future<?> timer = SharedServices.after(time, () -> over.complete(true));
      try {
        await(over);
      } finally {
        timer.cancel(false);
      }
    }
  }

  /** The future's value; throws its failure, or {@link Cancelled} as soon as this scope is. */
  public <T> T await(CompletableFuture<T> future) {
    CompletableFuture<T> first = future.copy();
    Runnable undo = onCancel(() -> first.completeExceptionally(cancellation().orElseThrow()));
    try {
      return first.join();
    } catch (CompletionException e) {
      throw RunFailure.of(e);
    } finally {
      undo.run();
    }
  }

  /** Does work on another thread, outside of any step. Cancelling this scope interrupts it. */
  public CompletableFuture<Object> background(Work work) {
    var result = new CompletableFuture<Object>();
    SharedServices.THREADS.execute(
        () -> {
          try {
            result.complete(interruptibly(work));
          } catch (Exception | Error e) {
            result.completeExceptionally(e);
          }
        });
    return result;
  }

  /** Closes a resource when this scope closes; the last one first. */
  public <T extends AutoCloseable> T own(T resource) {
    lifetime.own(resource);
    return resource;
  }

  /**
   * Starts a process that is killed, with all that it started, when this scope closes. Inside a
   * step, cancelling sends it SIGTERM first, unless the step is only asked to stop.
   */
  public Child spawn(ProcessBuilder builder) throws IOException {
    check();
    Child child = own(children().start(builder));
    boolean terminates = step != null && !step.isAsked();
    Runnable undo = terminates ? onCancel(child::terminate) : () -> {};
    child.closed().thenRun(undo).thenRun(() -> lifetime.disown(child));
    return child;
  }

  /** For starting a process that no one scope owns, such as a server. */
  public Children children() {
    return services.children;
  }

  /** Sends an event, with this step's id if it is in one. */
  public void emit(String type, Map<String, ?> fields) {
    services.events.emit(type, step == null ? null : step.fullId, fields);
  }

  public void note(String message) {
    emit(Event.MESSAGE, Map.of("level", "info", "message", message));
  }

  public void warn(String message) {
    emit(Event.MESSAGE, Map.of("level", "warning", "message", message));
  }

  /** Shown only with {@code --verbose}. */
  public void debug(String message) {
    emit(Event.MESSAGE, Map.of("level", "debug", "message", message));
  }

  /** Adds a field, such as a token count, to this step's last event and to its result. */
  public void report(String field, Object value) {
    if (step != null) {
      step.report(field, value);
    }
  }

  /** Cancels what still runs inside, and closes what this scope owns. */
  @Override
  public void close() {
    lifetime.close();
  }

  /** The ids of the steps around a step and its own, without items and rounds. */
  String node(String id) {
    return step == null ? id : step.node + "/" + id;
  }

  @Nullable StepExecution step() {
    return step;
  }

  /** Interrupts this thread on cancellation, but never once it has gone on to other work. */
  @Nullable Object interruptibly(Work work) throws Exception {
    Thread thread = Thread.currentThread();
    var inside = new AtomicBoolean(true);
    Runnable undo =
        onCancel(
            () -> {
              synchronized (inside) {
                if (inside.get()) {
                  thread.interrupt();
                }
              }
            });
    try {
      check();
      return work.run(this);
    } finally {
      undo.run();
      synchronized (inside) {
        inside.set(false);
      }
      if (isCancelled()) {
        Thread.interrupted();
      }
    }
  }
}
