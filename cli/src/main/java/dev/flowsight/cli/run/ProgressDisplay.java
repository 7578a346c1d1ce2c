package dev.flowsight.cli.run;

import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.scheduler.SharedServices;
import dev.flowsight.runner.steps.Times;
import dev.flowsight.typecheck.values.Json;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Turns events into progress. On a terminal, running steps stand in the status line. */
final class ProgressDisplay implements Consumer<Event> {
  private static final int NAMED = 4;

  private final Screen screen;
  private final boolean quiet;
  private final boolean verbose;
  private final Set<String> running = new LinkedHashSet<>();
  private final Map<String, Integer> counts = new LinkedHashMap<>();
  private final long started = System.nanoTime();
  private String total = "";
  private String streaming = "";
  private boolean over;

  ProgressDisplay(Screen screen, boolean quiet, boolean verbose) {
    this.screen = screen;
    this.quiet = quiet;
    this.verbose = verbose;
  }

  @Override
  public synchronized void accept(Event event) {
    String step = Objects.requireNonNullElse(event.stepId(), "");
    String from = step.isEmpty() ? "" : step + ": ";
    boolean shown = !quiet && (verbose || !event.fields().containsKey("parent"));
    if (event.endsStep()) {
      ended(event, step, shown);
    } else {
      switch (event.type()) {
        case Event.WORKFLOW_START -> begun(event);
        case Event.WORKFLOW_END -> finished(event);
        case Event.STEP_START -> {
          running.add(step);
          say(shown && !screen.live(), "36", "started", step);
        }
        case Event.STEP_RETRY ->
            say(
                !quiet,
                "33",
                "retrying",
                from + firstLine(event.text("error")) + " (attempt " + event.text("attempt") + ")");
        case Event.ERROR -> say(true, "31", "error", from + event.text("error"));
        case Event.OUTPUT -> stream(event, step);
        // CheckWarnings shows these, also where there is no progress.
        case Event.CHECK_WARNING -> {}
        default -> message(event, from);
      }
    }
    showStatus();
  }

  private void begun(Event event) {
    total = event.text("total");
    String mock = event.text("mock").equals("true") ? ", with mocks" : "";
    String word = event.text("resumed").equals("true") ? "resuming" : "running";
    say(!quiet, "1", word, event.text("workflow") + " (run " + event.runId() + mock + ")");
    if (screen.live() && !quiet) {
      tick();
    }
  }

  private void ended(Event event, String step, boolean shown) {
    running.remove(step);
    String status = event.text("status");
    if (!event.fields().containsKey("parent")) {
      counts.merge(status, 1, Integer::sum);
    }
    switch (status) {
      case "completed" ->
          say(
              shown,
              "32",
              status,
              step + " (" + (event.text("reused").equals("true") ? "reused" : time(event)) + ")");
      case "failed" -> {
        String place = event.text("place").isEmpty() ? "" : " (" + event.text("place") + ")";
        say(true, "1;31", status, step + place + ": " + firstLine(event.text("error")));
      }
      default -> say(shown, "33", status, step + ": " + firstLine(event.text("message")));
    }
  }

  private void finished(Event event) {
    over = true;
    var parts = new ArrayList<String>();
    counts.forEach((status, count) -> parts.add(count + " " + status));
    String steps = parts.isEmpty() ? "" : ": " + String.join(", ", parts);
    if (!quiet) {
      screen.line("1", "run " + event.text("status"), " in " + time(event) + steps);
    }
  }

  /** A message, or one of a language's own events. */
  private void message(Event event, String from) {
    String level = event.text("level");
    if (level.equals("warning") || level.equals("error")) {
      say(true, "1;33", "warning", from + event.text("message"));
    } else if (event.fields().containsKey("message")) {
      say(!quiet && (verbose || !level.equals("debug")), "2", "note", from + event.text("message"));
    } else if (verbose) {
      String fields = Json.compact(event.fields());
      say(
          !quiet,
          "2",
          event.type(),
          from + (fields.length() > 300 ? fields.substring(0, 297) + "..." : fields));
    }
  }

  private void stream(Event event, String step) {
    if (event.text("delta").isEmpty() || (event.text("reasoning").equals("true") && !verbose)) {
      return;
    }
    if (!step.equals(streaming)) {
      screen.line("2", "[", step + "]");
      streaming = step;
    }
    screen.stream(event.text("delta"));
  }

  private void say(boolean shown, String tone, String word, String text) {
    if (shown) {
      streaming = "";
      screen.line(tone, word + " ".repeat(Math.max(1, 10 - word.length())), text);
    }
  }

  /** Keeps the clock of the status line going. */
  private synchronized void tick() {
    if (!over) {
      showStatus();
      SharedServices.after(Duration.ofSeconds(1), this::tick);
    }
  }

  private void showStatus() {
    if (!screen.live() || quiet) {
      return;
    }
    int done = counts.values().stream().mapToInt(Integer::intValue).sum();
    String names = running.stream().limit(NAMED).collect(Collectors.joining(", "));
    String more = running.size() > NAMED ? " and " + (running.size() - NAMED) + " more" : "";
    long seconds = Duration.ofNanos(System.nanoTime() - started).toSeconds();
    screen.status(
        over || total.isEmpty()
            ? ""
            : "[" + done + "/" + total + ", " + seconds + "s] " + names + more);
  }

  private static String time(Event event) {
    return event.fields().get("durationMs") instanceof Long millis
        ? Times.text(Duration.ofMillis(millis))
        : "";
  }

  private static String firstLine(String text) {
    return text.lines().findFirst().orElse("");
  }
}
