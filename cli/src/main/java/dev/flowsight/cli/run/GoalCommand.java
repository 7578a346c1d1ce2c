package dev.flowsight.cli.run;

import dev.flowsight.cli.options.LanguageFlags;
import dev.flowsight.cli.options.RunFlags;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.runner.Assistant;
import dev.flowsight.runner.DialectRuntime;
import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.Runner;
import dev.flowsight.runner.Runtimes;
import dev.flowsight.runner.ai.people.NobodyToAsk;
import dev.flowsight.runner.ai.people.Question;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.store.AtomicWrite;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Has a model write a zenflow workflow for a goal, shows it, and runs it. */
@Command(name = "goal", description = "Have a model write a checked zenflow workflow, then run it.")
public final class GoalCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Assistant assistant = Runtimes.first(DialectRuntime::assistant);
  private final LanguageFlags flags = new LanguageFlags(List.of(assistant.language()));

  @Parameters(
      index = "0",
      paramLabel = "TEXT",
      description = "The goal. Piped stdin is added to it.")
  private String goal = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "CONTEXT",
      description = "More text, for the plan and for its run.")
  private @Nullable String context;

  @Option(
      names = "--save",
      paramLabel = "FILE",
      description = "Keep the workflow in this new file.")
  private @Nullable String save;

  @Option(
      names = "--tries",
      paramLabel = "N",
      description = "How often the model may write it. Default: 3.")
  private int tries = 3;

  @Option(
      names = {"-y", "--yes"},
      description = "Run the plan without asking on a terminal.")
  private boolean yes;

  @Option(names = "--no-run", description = "Print the workflow and stop.")
  private boolean noRun;

  @Option(names = "--as-documented", description = "Accept and run what zenflow's docs promise.")
  private boolean asDocumented;

  @Mixin private RunFlags options = new RunFlags();

  private GoalCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  public static CommandLine create(Terminal terminal) {
    var command = new GoalCommand(terminal);
    return command.flags.addTo(command);
  }

  @Override
  public Integer call() throws InterruptedException {
    var console = new ConsoleRun(terminal, options);
    try {
      if (tries < 1) {
        throw new UsageError("--tries needs a whole number of at least 1");
      }
      Path file = terminal.path(save == null ? "goal" : save);
      if (save != null && Files.exists(file)) {
        throw new UsageError(save + " already exists; choose another name for --save");
      }
      return planAndRun(console, console.withPiped(goal), file);
    } catch (UsageError refusal) {
      return console.refuse(String.valueOf(refusal.getMessage()));
    }
  }

  private int planAndRun(ConsoleRun console, String task, Path file) throws InterruptedException {
    RunRequest planning =
        withOptions(assistant.plan(task, file, tries).request(terminal.path("goal")));
    RunResult planned = console.perform(planning, Runner::run);
    if (planned.exitCode() != 0 || !(planned.output() instanceof String text)) {
      return console.print(planning, planned);
    }
    if (save != null) {
      keep(file, text);
    }
    if (noRun) {
      Outcome outcome = Outcome.completed(text, text);
      return console.print(
          planning, new RunResult(planned.runId(), outcome, planned.steps(), 0, null));
    }
    text.lines().forEach(terminal::note);
    String dialect = assistant.language().dialect();
    RunRequest request = withOptions(RunRequest.of(file).dialect(dialect));
    if (save == null) {
      request.text(text).stored(false);
    }
    Request check = Request.DEFAULT.withDialect(dialect).includingIgnored();
    console.showPlan(Workspace.forBatch().analyze(Overlay.of(file, text, Disk.FILES), file, check));
    List<String> answer = verdict(console);
    if (answer.get(0).equals(Question.APPROVE)) {
      return console.run(request);
    }
    if (answer.size() == 1) {
      throw new UsageError("the plan was not approved, so it was not run");
    }
    String again =
        "\n\nThe user turned this plan down:\n" + text + "Their reason: " + answer.get(1);
    return planAndRun(console, task + again, file);
  }

  /** Approval or rejection, then the user's feedback if there is any. */
  private List<String> verdict(ConsoleRun console) throws InterruptedException {
    if (yes || !console.people().arePresent()) {
      return List.of(Question.APPROVE);
    }
    try {
      String text = "Run this plan? If you say no and give feedback, the model writes another.";
      return console.people().ask(Question.of("", Question.Kind.APPROVAL, text)).orElseThrow();
    } catch (NobodyToAsk e) {
      return List.of(Question.REJECT);
    }
  }

  private void keep(Path file, String text) {
    try {
      AtomicWrite.to(file, text.getBytes(StandardCharsets.UTF_8));
      terminal.note("saved the plan in " + save);
    } catch (IOException e) {
      text.lines().forEach(terminal::note);
      throw new UsageError("cannot write " + save + ": " + RunFailure.of(e).message());
    }
  }

  private RunRequest withOptions(RunRequest request) {
    request.asDocumented(asDocumented).arguments(context == null ? List.of() : List.of(context));
    flags.applyTo(request);
    return request;
  }
}
