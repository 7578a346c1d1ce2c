package dev.flowsight.cli.run;

import dev.flowsight.cli.options.RunFlags;
import dev.flowsight.cli.report.CheckedFile;
import dev.flowsight.cli.report.TextReport;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.diagram.export.TextExport;
import dev.flowsight.diagram.graph.Graph;
import dev.flowsight.diagram.graph.GraphBuilder;
import dev.flowsight.diagram.graph.View;
import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.Runner;
import dev.flowsight.runner.ai.people.People;
import dev.flowsight.runner.ai.people.TerminalChannel;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.trace.Tracing;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a request from the command line: progress, events, signals, people, and the result. */
final class ConsoleRun {
  private final Terminal terminal;
  private final RunFlags options;
  private final Screen screen;
  private final People people = new People();
  private @Nullable String lostEvents;

  ConsoleRun(Terminal terminal, RunFlags options) {
    this.terminal = terminal;
    this.options = options;
    this.screen =
        new Screen(terminal.err(), isTerminal(2) && !"dumb".equals(System.getenv("TERM")));
    if (isTerminal(0)) {
      people.listen(new TerminalChannel(terminal.in(), screen));
    }
  }

  /** Those who can be asked; the terminal is among them if stdin is one. */
  People people() {
    return people;
  }

  /** Runs it, prints the result and gives the exit code. */
  int run(RunRequest request) {
    return print(request, perform(request, Runner::run));
  }

  int fetchSchemas(RunRequest request) {
    options.quiet = true;
    request.listen(
        event -> {
          if (event.text("level").equals("info")) {
            screen.line(event.text("message"));
          }
        });
    return print(request, perform(request, Runner::fetchSchemas));
  }

  /** A task from the command line, followed by whatever is piped in. */
  String withPiped(String task) {
    String piped =
        isTerminal(0) ? "" : new String(terminal.readIn(), StandardCharsets.UTF_8).strip();
    String all = (task + "\n\n" + piped).strip();
    if (all.isEmpty()) {
      throw new UsageError("the task is empty");
    }
    return all;
  }

  /** Draws a workflow on stderr, which leaves stdout to the result. */
  void showPlan(Analysis analysis) {
    Graph graph =
        GraphBuilder.of(analysis, terminal.folder().relativize(analysis.file()), Disk.FILES);
    TextExport.of(graph.listed(View.DEFAULT)).lines().forEach(terminal::note);
  }

  /** Waits for Ctrl-C, but only if somebody is at the terminal. */
  void linger(String why) {
    if (isTerminal(0) && isTerminal(1)) {
      var interrupted = new CompletableFuture<Boolean>();
      Signals signals = Signals.handle(count -> interrupted.complete(true));
      try (signals) {
        terminal.note(why);
        interrupted.join();
      }
    }
  }

  /** The first signal cancels, the second kills, and the third does not even wait for that. */
  private void interrupt(Runner runner, int count) {
    if (count > 2) {
      Runtime.getRuntime().halt(RunResult.INTERRUPTED);
    }
    screen.line(count == 1 ? "stopping; interrupt again to stop by force" : "stopping by force");
    runner.interrupt();
  }

  /** Reports bad usage in the form of a run's result, so that {@code --json} always has one. */
  int refuse(String message) {
    return print(RunRequest.of(terminal.folder()), refused(new Refusal(message)));
  }

  private static RunResult refused(Refusal refusal) {
    return new RunResult("", Outcome.failed(refusal, null, ""), Map.of(), RunResult.REFUSED, null);
  }

  RunResult perform(RunRequest request, Function<Runner, RunResult> job) {
    try {
      options.applyTo(request, terminal);
    } catch (Refusal refusal) {
      return refused(refusal);
    }
    if (options.events != null
        && !options.events.equals("-")
        && request.reads(terminal.path(options.events))) {
      throw new UsageError("--events would overwrite " + options.events);
    }
    request.attach(People.class, people).quiet(options.quiet).verbose(options.verbose);
    request.interactive(isTerminal(0));
    request
        .listen(new CheckWarnings(screen))
        .listen(new ProgressDisplay(screen, options.quiet, options.verbose));
    Optional<Tracing> tracing =
        options.trace ? Optional.of(new Tracing(request.environment())) : Optional.empty();
    tracing.ifPresent(request::listen);
    var runner = new Runner(request);
    Signals signals = Signals.handle(count -> interrupt(runner, count));
    try (signals;
        EventsFile events = EventsFile.open(terminal, options.events, why -> lostEvents = why)) {
      request.listen(events);
      return job.apply(runner);
    } finally {
      screen.status("");
      tracing.flatMap(spans -> spans.finish()).ifPresent(fault -> screen.line("warning: " + fault));
    }
  }

  int print(RunRequest request, RunResult result) {
    // With the events on stdout, every line there stays one JSON object.
    boolean lines = "-".equals(options.events);
    if (options.json) {
      terminal
          .out()
          .print((lines ? Json.compact(result.toValue()) : Json.pretty(result.toValue())) + "\n");
    } else if (!lines) {
      terminal.out().print(result.outcome().text());
    }
    explain(request, result, "it was not run");
    if (result.exitCode() != 0 && !result.runId().isEmpty() && request.isStored()) {
      terminal.note("to go on from here, run it again with --resume " + result.runId());
    }
    if (lostEvents != null) {
      terminal.note("flowsight: cannot write the events to " + options.events + ": " + lostEvents);
      return Math.max(result.exitCode(), RunResult.REFUSED);
    }
    return result.exitCode();
  }

  /** Shows why it failed, if it did. {@code consequence} is that of errors in a workflow. */
  void explain(RunRequest request, RunResult result, String consequence) {
    terminal.out().flush();
    Analysis checked = result.checked();
    RunFailure failure = result.outcome().failure();
    if (checked != null) {
      String path = request.shown(checked.file()).toString();
      var errors = new CheckedFile(path, checked.dialect(), checked.text(), checked.errors());
      TextReport.write(errors, terminal.err(), screen.colour());
      terminal.note("flowsight: " + path + " has errors, so " + consequence);
    } else if (failure != null) {
      explain(failure, result.exitCode() == RunResult.REFUSED);
    }
  }

  private void explain(RunFailure failure, boolean refused) {
    String step = failure.step() == null ? "" : "step " + Spelling.quote(failure.step()) + ": ";
    List<String> lines = (step + failure.message() + "\n").lines().toList();
    Location place = failure.place();
    if (place == null) {
      terminal.note((refused ? "flowsight: " : "error: ") + lines.get(0));
    } else {
      Finding finding = Finding.error(refused ? "refused" : "failed", place.span(), lines.get(0));
      var file = new CheckedFile(place.file().toString(), null, place.text(), List.of(finding));
      TextReport.write(file, terminal.err(), screen.colour());
    }
    lines.stream().skip(1).forEach(terminal::note);
  }

  /** Java 17 can only tell whether stdin and stdout both are; Linux tells for each. */
  private boolean isTerminal(int descriptor) {
    if (!terminal.in().equals(System.in)) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null;
    }
  }
}
