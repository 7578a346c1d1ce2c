package dev.flowsight.cli.run;

import static java.util.Objects.requireNonNull;

import dev.flowsight.cli.terminal.Exit;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Times;
import dev.flowsight.runner.store.RunStore;
import dev.flowsight.runner.store.StoredRun;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists and shows the runs that are stored in the current folder. */
@Command(name = "runs", description = "List and show stored runs.")
public final class RunsCommand implements Callable<Integer> {
  private final Terminal terminal;

  private RunsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  public static CommandLine create(Terminal terminal) {
    return new CommandLine(new RunsCommand(terminal))
        .addSubcommand(new Listing(terminal))
        .addSubcommand(new Show(terminal));
  }

  @Override
  public Integer call() {
    return new Listing(terminal).call();
  }

  static StoredRun read(Terminal terminal, String id) {
    try {
      return new RunStore(terminal.folder()).read(id);
    } catch (IOException e) {
      throw new UsageError(RunFailure.of(e).message());
    }
  }

  private static String time(Map<?, ?> value) {
    return value.get("durationMs") instanceof Long millis
        ? Times.text(Duration.ofMillis(millis))
        : "-";
  }

  private static String workflow(Map<?, ?> run) {
    return run.get("workflow") + (Boolean.TRUE.equals(run.get("mock")) ? " (mock)" : "");
  }

  private static void table(Terminal terminal, List<List<String>> rows) {
    int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
    }
    for (List<String> row : rows) {
      var line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length() + 2));
      }
      terminal.out().println(Terminal.printable(line.toString().stripTrailing()));
    }
  }

  @Command(name = "list", description = "List the runs, the newest first.")
  private static final class Listing implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    Listing(Terminal terminal) {
      this.terminal = terminal;
    }

    @Override
    public Integer call() {
      var runs = new ArrayList<Map<String, Object>>();
      int exit = Exit.FINE;
      for (String id : new RunStore(terminal.folder()).ids()) {
        try {
          runs.add(0, read(terminal, id).summary());
        } catch (UsageError unreadable) {
          terminal.note("flowsight: " + unreadable.getMessage());
          exit = Exit.FAILED;
        }
      }
      if (json) {
        terminal.out().println(Json.pretty(Map.of("runs", runs)));
      } else if (runs.isEmpty()) {
        terminal.note("no runs are stored in this folder");
      } else {
        var rows = new ArrayList<>(List.of(List.of("RUN", "STATUS", "TIME", "WORKFLOW")));
        for (Map<String, Object> run : runs) {
          rows.add(
              List.of(run.get("runId") + "", run.get("status") + "", time(run), workflow(run)));
        }
        table(terminal, rows);
      }
      return exit;
    }
  }

  @Command(name = "show", description = "Show a run's steps and result.")
  private static final class Show implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "ID", arity = "0..1", description = "The run; by default the last.")
    private String id = "last";

    @Option(names = "--json", description = "Print one JSON object, with each step's output.")
    private boolean json;

    Show(Terminal terminal) {
      this.terminal = terminal;
    }

    @Override
    public Integer call() {
      Map<String, Object> run = read(terminal, id).details();
      if (json) {
        terminal.out().println(Json.pretty(run));
        return Exit.FINE;
      }
      table(
          terminal,
          List.of(
              List.of("run", run.get("runId") + ""),
              List.of("workflow", workflow(run)),
              List.of("started", String.valueOf(run.get("started")).replaceFirst("\\.\\d+", "")),
              List.of(
                  "status",
                  run.get("status") + (run.containsKey("durationMs") ? " in " + time(run) : ""))));
      var rows = new ArrayList<>(List.of(List.of("STEP", "STATUS", "TIME", "")));
      ((Map<?, ?>) requireNonNull(run.get("steps")))
          .forEach((step, state) -> rows.add(row(step, (Map<?, ?>) state)));
      terminal.out().println();
      table(terminal, rows);
      if (run.get("error") instanceof Map<?, ?> error) {
        text("error: " + error.get("message"));
      }
      if (run.get("output") != null) {
        String name = run.containsKey("outputId") ? "output " + run.get("outputId") : "output";
        text(name + ": " + Json.pretty(run.get("output")));
      }
      return Exit.FINE;
    }

    private static List<String> row(Object step, Map<?, ?> state) {
      Object why = state.containsKey("error") ? state.get("error") : state.get("message");
      String place = state.containsKey("place") ? state.get("place") + ": " : "";
      return List.of(
          step.toString(),
          state.get("status") + "",
          state.containsKey("reused") ? "reused" : time(state),
          place + Objects.toString(why, "").lines().findFirst().orElse(""));
    }

    private void text(String text) {
      terminal.out().println();
      text.lines().map(Terminal::printable).forEach(terminal.out()::println);
    }
  }
}
