package dev.flowsight.runner.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.flowsight.runner.events.Event;
import dev.flowsight.typecheck.values.Json;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;

/** A run as its journal tells it. Damaged lines and records of unknown kinds are passed over. */
public final class StoredRun {
  final Map<String, Map<String, Queue<ResumedWork.Kept>>> results = new HashMap<>();

  private final Path folder;
  private final Map<String, Map<?, ?>> steps = new LinkedHashMap<>();
  private Map<?, ?> first = Map.of();
  private Map<?, ?> start = Map.of();
  private Map<?, ?> end = Map.of();
  private Optional<ResumedWork.Kept> input = Optional.empty();
  private Map<?, ?> settings = Map.of();
  private int tries;

  private StoredRun(Path folder) {
    this.folder = folder;
  }

  static StoredRun read(Path folder) throws IOException {
    var run = new StoredRun(folder);
    Path file = folder.resolve(Journal.FILE);
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      var line = new ByteArrayOutputStream();
      byte[] chunk = new byte[65536];
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        int from = 0;
        for (int i = 0; i < count; i++) {
          if (chunk[i] == '\n') {
            line.write(chunk, from, i - from);
            run.add(line.toString(UTF_8));
            line.reset();
            from = i + 1;
          }
        }
        line.write(chunk, from, count - from);
      }
    }
    if (run.tries == 0) {
      throw new IOException(file + " is not a run's journal");
    }
    return run;
  }

  private void add(String line) throws IOException {
    try {
      if (Json.read(line) instanceof Map<?, ?> record) {
        add(record);
      }
    } catch (Json.Malformed | RuntimeException damaged) {
      // Only this record is lost; if it was a result, its step runs again.
    }
  }

  private void add(Map<?, ?> record) throws IOException {
    String step = String.valueOf(record.get("step"));
    switch (String.valueOf(record.get("record"))) {
      case "start" -> begin(record);
      case "input" -> input = Optional.of(kept(record));
      case "settings" -> settings = kept(record).value() instanceof Map<?, ?> map ? map : Map.of();
      case "forget" -> results.remove(step);
      case "result" ->
          results
              .computeIfAbsent(step, id -> new HashMap<>())
              .computeIfAbsent(String.valueOf(record.get("key")), key -> new ArrayDeque<>(1))
              .add(kept(record));
      case "event" -> {
        if (record.get("event") instanceof Map<?, ?> event) {
          event(event);
        }
      }
      default -> {}
    }
  }

  private static ResumedWork.Kept kept(Map<?, ?> record) {
    return new ResumedWork.Kept(LosslessJson.unwrap(record.get("value")));
  }

  private void begin(Map<?, ?> record) throws IOException {
    if (record.get("format") instanceof Long format && format > Journal.FORMAT) {
      throw new IOException(
          "run " + id() + " is stored in format " + format + ", which needs a newer flowsight");
    }
    first = tries++ == 0 ? record : first;
    start = record;
    end = Map.of();
    steps.clear();
  }

  private void event(Map<?, ?> event) {
    Object type = event.get("type");
    if (Event.WORKFLOW_END.equals(type)) {
      end = event;
    } else if (event.get("stepId") instanceof String id
        && event.containsKey("node")
        && (Event.STEP_START.equals(type) || event.containsKey("status"))) {
      steps.put(id, event);
    }
  }

  public String id() {
    return String.valueOf(folder.getFileName());
  }

  public Path folder() {
    return folder;
  }

  /** As the latest try named it. */
  public String workflow() {
    return String.valueOf(start.get("workflow"));
  }

  public String dialect() {
    return String.valueOf(start.get("dialect"));
  }

  public boolean mock() {
    return Boolean.TRUE.equals(start.get("mock"));
  }

  public boolean ranOtherThan(String text) {
    return !Fingerprint.of(text).equals(start.get("digest"));
  }

  /** With secrets still sealed. */
  public Optional<ResumedWork.Kept> input() {
    return input;
  }

  /** What the language kept of its own flags, with secrets still sealed. */
  public Map<?, ?> settings() {
    return settings;
  }

  /** The run's status; without an end, {@code running} or {@code interrupted}. */
  public String status() {
    if (end.get("status") instanceof String status) {
      return status;
    }
    return isGoingOn() ? "running" : "interrupted";
  }

  /** Whether some process is running it now. */
  public boolean isGoingOn() {
    return Journal.isOpen(folder);
  }

  /** The latest try without its steps and output, for {@code runs list}. */
  public Map<String, Object> summary() {
    var value = new LinkedHashMap<String, Object>();
    value.put("runId", id());
    value.put("status", status());
    value.put("workflow", workflow());
    value.put("dialect", dialect());
    value.put("mock", mock());
    value.put("started", String.valueOf(first.get("timestamp")));
    value.put("tries", (long) tries);
    copy(end, value, "durationMs");
    return value;
  }

  /** The latest try, for {@code runs show}. */
  public Map<String, Object> details() {
    Map<String, Object> value = summary();
    Object unended = value.get("status");
    copy(end, value, "outputId", "output", "error");
    var all = new LinkedHashMap<String, Object>();
    steps.forEach(
        (id, event) -> {
          var step = new LinkedHashMap<String, Object>(Map.of("status", String.valueOf(unended)));
          copy(
              event, step, "status", "durationMs", "reused", "error", "place", "message", "output");
          all.put(id, step);
        });
    value.put("steps", all);
    return value;
  }

  private static void copy(Map<?, ?> from, Map<String, Object> to, String... keys) {
    for (String key : keys) {
      if (from.containsKey(key)) {
        to.put(key, from.get(key));
      }
    }
  }
}
