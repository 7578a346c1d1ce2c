package dev.flowsight.diagram.viewer;

import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Server-sent events for any number of pages. Only the newest message on each topic is kept, so a
 * page that opens late catches up, and one that reads slowly holds nobody back.
 */
final class EventFeed {
  private static final long QUIET_MILLIS = 15_000;
  private static final long FAREWELL_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final Map<String, String> newest = new LinkedHashMap<>();
  private final List<Map<String, String>> unsent = new ArrayList<>();
  private boolean isClosed;

  void publish(String topic, Object message) {
    String event = "data: " + Json.compact(message) + "\n\n";
    synchronized (this) {
      newest.put(topic, event);
      unsent.forEach(reader -> reader.put(topic, event));
      notifyAll();
    }
  }

  /** Writes events until the page goes away or the feed closes. */
  void copyTo(OutputStream out) throws IOException, InterruptedException {
    Map<String, String> mine;
    synchronized (this) {
      mine = new LinkedHashMap<>(newest);
      unsent.add(mine);
    }
    try {
      // A comment gets the headers sent at first, and later finds out that a page has gone.
      for (String batch = ":\n\n"; !batch.isEmpty(); batch = next(mine)) {
        out.write(batch.getBytes(StandardCharsets.UTF_8));
        out.flush();
      }
    } finally {
      synchronized (this) {
        unsent.removeIf(reader -> reader == mine);
        notifyAll();
      }
    }
  }

  private synchronized String next(Map<String, String> mine) throws InterruptedException {
    if (mine.isEmpty() && !isClosed) {
      wait(QUIET_MILLIS);
    }
    String batch = String.join("", mine.values());
    mine.clear();
    return batch.isEmpty() && !isClosed ? ":\n\n" : batch;
  }

  /** Gives the pages a moment to receive the end of a run. */
  synchronized void close() throws InterruptedException {
    publish("closed", Json.object("type", "closed"));
    isClosed = true;
    long deadline = System.nanoTime() + FAREWELL_NANOS;
    while (!unsent.isEmpty() && System.nanoTime() < deadline) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
  }
}
