package dev.flowsight.cli.run;

import dev.flowsight.cli.graph.LiveView;
import dev.flowsight.cli.lint.LanguageOptions;
import dev.flowsight.cli.options.LanguageFlags;
import dev.flowsight.cli.options.RunFlags;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.Runtimes;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.workspace.Request;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks a workflow and runs it. */
@Command(name = "run", aliases = "flow", description = "Check a workflow, then run it.")
public final class RunCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final LanguageFlags flags = new LanguageFlags(Runtimes.all());

  @Parameters(
      paramLabel = "FILE",
      description = "The workflow; for zenflow, a context text may follow.")
  private List<String> words = new ArrayList<>();

  @Option(
      names = {"--workflow", "--flow"},
      hidden = true)
  private @Nullable String workflow;

  @Option(
      names = "--input",
      paramLabel = "KEY=VALUE",
      description = "One field of the input; it wins over the file's.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--input-file",
      paramLabel = "FILE",
      description = "The input as YAML or JSON; - for stdin.")
  private @Nullable String inputFile;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "The Arcaflow or StepFlow config file.")
  private @Nullable String config;

  @Option(
      names = "--resume",
      paramLabel = "ID",
      description = "Go on with a stored run; \"last\" is the newest of FILE.")
  private @Nullable String resume;

  @Option(names = "--view", description = "Follow the run in the browser; the address is printed.")
  private boolean view;

  @Mixin private RunFlags options = new RunFlags();
  @Mixin private LanguageOptions language = new LanguageOptions();

  private RunCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  public static CommandLine create(Terminal terminal) {
    var command = new RunCommand(terminal);
    return command.flags.addTo(command);
  }

  @Override
  public Integer call() {
    var console = new ConsoleRun(terminal, options);
    try {
      RunRequest request = request();
      if (request.has("--plan")) {
        console.showPlan(language.workflow(terminal, request.file().toString()));
      }
      return view ? runInView(console, request) : console.run(request);
    } catch (UsageError refusal) {
      return console.refuse(String.valueOf(refusal.getMessage()));
    }
  }

  private int runInView(ConsoleRun console, RunRequest request) {
    Analysis analysis = language.workflow(terminal, request.file().toString());
    try (LiveView live = LiveView.open(analysis, terminal.folder().relativize(request.file()), 0)) {
      terminal.note("follow the run at " + live.viewer().url());
      console.people().listen(new ViewerChannel(live.viewer()));
      int exit = console.run(request.listen(new RunView(live.viewer())));
      if (exit <= RunResult.FAILED) {
        console.linger("the viewer stays open; Ctrl-C closes it");
      }
      return exit;
    }
  }

  private RunRequest request() {
    var rest = new ArrayList<>(words);
    String file = workflow != null ? workflow : rest.isEmpty() ? resumedFile() : rest.remove(0);
    Request check = language.request();
    RunRequest request =
        RunRequest.of(terminal.path(file))
            .arguments(rest)
            .dialect(check.dialect())
            .asDocumented(check.asDocumented())
            .config(config == null ? null : terminal.path(config))
            .resume(resume);
    String source = inputFile;
    for (String input : inputs) {
      int equals = input.indexOf('=');
      if (equals > 0) {
        request.input(input.substring(0, equals), input.substring(equals + 1));
      } else if (source == null && Files.isRegularFile(terminal.path(input))) {
        // Arcaflow's and StepFlow's own commands take the file this way.
        source = input;
      } else {
        throw new UsageError("--input needs KEY=VALUE, not " + Spelling.quote(input));
      }
    }
    if (source != null) {
      request.inputFile(source.equals("-") ? Path.of(source) : terminal.path(source));
    }
    flags.applyTo(request);
    return request;
  }

  private String resumedFile() {
    if (resume == null) {
      throw new UsageError("name the workflow to run; see \"flowsight run --help\"");
    }
    return RunsCommand.read(terminal, resume).workflow();
  }
}
