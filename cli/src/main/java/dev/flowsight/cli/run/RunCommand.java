package dev.flowsight.cli.run;

import dev.flowsight.cli.graph.LiveView;
import dev.flowsight.cli.lint.LanguageOptions;
import dev.flowsight.cli.options.LanguageFlags;
import dev.flowsight.cli.options.RunFlags;
import dev.flowsight.cli.terminal.Exit;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.cli.terminal.Version;
import dev.flowsight.runner.GivenFlags;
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
import java.util.Objects;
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
  private static final String USUAL_FILE = "workflow.yaml";

  private final Terminal terminal;
  private final LanguageFlags flags = new LanguageFlags(Runtimes.all());

  @Parameters(
      paramLabel = "FILE",
      description =
          "The workflow, by default workflow.yaml; for zenflow, a context text may follow.")
  private List<String> words = new ArrayList<>();

  @Option(
      names = {"--workflow", "--flow"},
      hidden = true)
  private @Nullable String workflow;

  /** Arcaflow's engine has it among the options of a run. */
  @Option(names = "--version", hidden = true)
  private boolean version;

  @Option(
      names = "--input",
      paramLabel = "KEY=VALUE",
      description = "One field of the input; it wins over the file's. A FILE is the whole input.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--input-file",
      paramLabel = "FILE",
      description = "The input as YAML or JSON; - for stdin.")
  private @Nullable String inputFile;

  @Option(
      names = "--sample-input",
      description = "In a mock run, fill the required input that is not given with samples.")
  private boolean sampleInput;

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
    if (version) {
      terminal.out().println(Version.line());
      return Exit.FINE;
    }
    var console = new ConsoleRun(terminal, options);
    try {
      RunRequest request = request();
      if (request.has("--plan")) {
        console.showPlan(language.workflow(terminal, request.file().toString()));
      }
      if (request.has("--get-namespaces")) {
        // It starts no step, so there is no progress to show and nothing to resume.
        options.quiet = true;
        request.stored(false);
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
    boolean asEngine = workflow != null || (rest.isEmpty() && resume == null);
    Path context = flags.value("--context").map(terminal::path).orElse(terminal.folder());
    var paths = new ContextPaths(terminal, context, asEngine);
    Path file =
        asEngine ? engineFile(paths) : paths.find(rest.isEmpty() ? resumedFile() : rest.remove(0));
    Request check = language.request();
    RunRequest request =
        RunRequest.of(file)
            .arguments(rest)
            .dialect(check.dialect())
            .asDocumented(check.asDocumented())
            .config(config == null || config.isEmpty() ? null : paths.find(config))
            .sampleInput(sampleInput)
            .resume(resume);
    if (asEngine) {
      request.flag(GivenFlags.WORKFLOW, file.toString());
    }
    addInput(request, paths);
    flags.applyTo(request);
    return request;
  }

  private Path engineFile(ContextPaths paths) {
    if (workflow != null) {
      return paths.find(workflow);
    }
    Path file = paths.context().resolve(USUAL_FILE);
    if (!Files.exists(file)) {
      throw new UsageError(
          "name the workflow to run, since there is no "
              + terminal.folder().relativize(file)
              + "; see \"flowsight run --help\"");
    }
    return file;
  }

  private String resumedFile() {
    return RunsCommand.read(terminal, Objects.requireNonNull(resume)).workflow();
  }

  /** Arcaflow's and StepFlow's own commands take a file after {@code --input}. */
  private void addInput(RunRequest request, ContextPaths paths) {
    List<Path> files = new ArrayList<>();
    if (inputFile != null) {
      files.add(inputFile.equals("-") ? Path.of(inputFile) : terminal.path(inputFile));
    }
    for (String input : inputs) {
      int equals = input.indexOf('=');
      if (equals > 0
          && !(input.substring(0, equals).contains("/") && Files.exists(paths.find(input)))) {
        request.input(input.substring(0, equals), input.substring(equals + 1));
      } else if (!input.isEmpty()) {
        files.add(input.equals("-") ? Path.of(input) : existingInput(paths.find(input)));
      }
    }
    if (files.size() > 1) {
      throw new UsageError("the whole input is given twice; name one file");
    }
    files.forEach(request::inputFile);
  }

  private Path existingInput(Path file) {
    if (!Files.exists(file)) {
      String shown = terminal.folder().relativize(file).toString();
      throw new UsageError(
          "--input needs KEY=VALUE or a file, and there is no file " + Spelling.quote(shown));
    }
    return file;
  }
}
