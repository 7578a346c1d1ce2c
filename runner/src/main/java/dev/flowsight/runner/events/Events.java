package dev.flowsight.runner.events;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hands each event to all listeners, one event at a time and in one order. */
public final class Events {
  private final String runId;
  private final Secrets secrets;
  private final List<Consumer<Event>> listeners = new CopyOnWriteArrayList<>();
  private boolean ended;

  public Events(String runId, Secrets secrets) {
    this.runId = runId;
    this.secrets = secrets;
  }

  public void listen(Consumer<Event> listener) {
    listeners.add(listener);
  }

  /** Nothing follows the end of the workflow, not even from a step that was given up on. */
  public synchronized void emit(String type, @Nullable String stepId, Map<String, ?> fields) {
    if (ended) {
      return;
    }
    ended = type.equals(Event.WORKFLOW_END);
    var event = new Event(type, Instant.now(), runId, stepId, secrets.maskFields(fields));
    for (Consumer<Event> listener : listeners) {
      listener.accept(event);
    }
  }
}
