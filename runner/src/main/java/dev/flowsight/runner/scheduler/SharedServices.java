package dev.flowsight.runner.scheduler;

import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.events.Events;
import dev.flowsight.runner.mocks.Mocks;
import dev.flowsight.runner.processes.Children;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.runner.store.ResumedWork;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/** What all the scopes of one run share. */
public final class SharedServices {
  /** Daemon threads, since work that was given up on must not keep the program alive. */
  private static final ThreadFactory DAEMONS =
      job -> {
        Thread thread = new Thread(job, "flowsight-step");
        thread.setDaemon(true);
        return thread;
      };

  static final ExecutorService THREADS = Executors.newCachedThreadPool(DAEMONS);
  private static final ScheduledThreadPoolExecutor CLOCK =
      new ScheduledThreadPoolExecutor(1, DAEMONS);

  static {
    CLOCK.setRemoveOnCancelPolicy(true);
  }

  final Events events;
  final ResumedWork resumedWork;
  final Mocks mocks;
  final Children children = new Children();

  /** Called before each step's first event, so that a refused run leaves nothing behind. */
  final Runnable begin;

  private final Map<String, StepResult> results = new LinkedHashMap<>();

  public SharedServices(Events events, ResumedWork resumedWork, Mocks mocks, Runnable begin) {
    this.events = events;
    this.resumedWork = resumedWork;
    this.mocks = mocks;
    this.begin = begin;
  }

  /** Every step that has ended, nested ones too, by full id and in the order of their ends. */
  public synchronized Map<String, StepResult> results() {
    return new LinkedHashMap<>(results);
  }

  /** Runs an action later, without holding a thread until then. */
  public static Future<?> after(Duration delay, Runnable action) {
    long nanos = TimeUnit.NANOSECONDS.convert(delay);
    return CLOCK.schedule(() -> THREADS.execute(action), nanos, TimeUnit.NANOSECONDS);
  }

  /** Keeps a step's result and tells the listeners. */
  void ended(StepResult result, Map<String, Object> fields) {
    synchronized (this) {
      results.put(result.fullId(), result);
    }
    fields.putAll(result.details());
    fields.put("status", result.status().word());
    fields.put("durationMs", result.duration().toMillis());
    String type = result.attempts() == 0 ? Event.STEP_SKIPPED : Event.STEP_END;
    RunFailure failure = result.failure();
    if (result.completed()) {
      fields.put("output", result.value());
    } else if (failure != null && result.status() == Status.FAILED) {
      type = Event.ERROR;
      fields.put("error", failure.message());
      if (failure.place() != null) {
        fields.put("place", failure.place().toString());
      }
      if (failure.data() != null) {
        fields.put("output", failure.data());
      }
    } else {
      fields.put("message", result.reason());
    }
    events.emit(type, result.fullId(), fields);
  }
}
