package dev.flowsight.cli.run;

import dev.flowsight.cli.lint.LanguageOptions;
import dev.flowsight.cli.options.RunFlags;
import dev.flowsight.cli.options.StoreOption;
import dev.flowsight.cli.terminal.Exit;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.runner.DialectRuntime;
import dev.flowsight.runner.FetchSession;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.Runtimes;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.workspace.Discovery;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Asks the plugins or components of workflows for their schemas. */
@Command(
    name = "fetch",
    description = "Start the plugins or components that workflows use, and store their schemas.")
public final class FetchCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Workspace workspace = Workspace.forBatch();
  private int exit = Exit.FINE;

  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "Workflows, or folders that hold them.")
  private List<String> paths = new ArrayList<>();

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "The Arcaflow or StepFlow config file, in place of the one in the settings.")
  private @Nullable String config;

  @Mixin private StoreOption destination = new StoreOption();

  @Mixin private LanguageOptions language = new LanguageOptions();

  public FetchCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Request check = language.request();
    List<Path> workflows = find(check);
    var session = new FetchSession(destination.store(terminal).orElse(null));
    List<String> failed = new ArrayList<>();
    for (int i = 0; i < workflows.size(); i++) {
      RunRequest request =
          RunRequest.of(workflows.get(i))
              .directory(terminal.folder())
              .workspace(workspace)
              .dialect(check.dialect())
              .asDocumented(check.asDocumented())
              .config(config == null ? null : terminal.path(config))
              .attach(FetchSession.class, session);
      String shown = request.shown(request.file()).toString();
      if (workflows.size() > 1) {
        terminal.note("[" + (i + 1) + "/" + workflows.size() + "] " + shown);
      }
      int code = new ConsoleRun(terminal, new RunFlags()).fetchSchemas(request);
      if (code == RunResult.INTERRUPTED) {
        return code;
      } else if (code != Exit.FINE) {
        failed.add(shown);
      }
      exit = Math.max(exit, code);
    }
    if (workflows.size() > 1) {
      String stored =
          "stored " + session.schemas() + (session.schemas() == 1 ? " schema" : " schemas");
      terminal.note(
          stored
              + " for "
              + workflows.size()
              + " workflows"
              + (failed.isEmpty() ? "" : "; fetching failed for " + Spelling.list(failed, "and")));
    }
    return exit;
  }

  private List<Path> find(Request check) {
    Set<Path> workflows = new LinkedHashSet<>();
    for (String argument : paths) {
      Path path = terminal.path(argument);
      if (Files.isDirectory(path)) {
        workflows.addAll(workflowsUnder(path, argument, check));
      } else {
        workflows.add(path);
      }
    }
    return List.copyOf(workflows);
  }

  /** Upper ones come first, since they run those below. {@code --dialect} chooses among them. */
  private List<Path> workflowsUnder(Path folder, String shown, Request check) {
    Discovery search = Discovery.under(folder);
    for (Path closed : search.closedFolders()) {
      terminal.note(
          "flowsight: cannot read " + terminal.folder().relativize(closed) + ": permission denied");
      exit = Exit.REFUSED;
    }
    List<Path> workflows = new ArrayList<>();
    for (Path file : search.files()) {
      String dialect = workspace.analyze(Disk.FILES, file, check.withDialect(null)).dialect();
      if (dialect != null
          && (check.dialect() == null || dialect.equals(check.dialect()))
          && Runtimes.of(dialect).filter(DialectRuntime::hasSchemas).isPresent()) {
        workflows.add(file);
      }
    }
    if (workflows.isEmpty()) {
      terminal.note("no workflow in " + shown + " has schemas to fetch");
    }
    workflows.sort(Comparator.comparingInt(Path::getNameCount));
    return workflows;
  }
}
