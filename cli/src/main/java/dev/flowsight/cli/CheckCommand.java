package dev.flowsight.cli;

import dev.flowsight.cli.lint.Checker;
import dev.flowsight.cli.lint.Fixer;
import dev.flowsight.cli.lint.LanguageOptions;
import dev.flowsight.cli.lint.Target;
import dev.flowsight.cli.report.CheckedFile;
import dev.flowsight.cli.report.ReportFormat;
import dev.flowsight.cli.report.Summary;
import dev.flowsight.cli.terminal.Exit;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.parser.text.Decoded;
import dev.flowsight.typecheck.files.Boundary;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.workspace.Discovery;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lints files and folders. */
@Command(
    name = "check",
    aliases = "validate",
    description = "Find the faults in workflow files and folders.",
    sortOptions = false)
final class CheckCommand implements Callable<Integer> {

  private final Terminal terminal;
  private final Workspace workspace = Workspace.forBatch();

  @Parameters(
      paramLabel = "PATH",
      description = "Files, folders, or - for stdin. Default: the current folder.")
  private List<String> paths;

  /** As goflow's docs and StepFlow's command name the file to validate. */
  @Option(
      names = {"--workflow", "--flow"},
      hidden = true)
  private List<String> named = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default), json, sarif or github.")
  private ReportFormat format = ReportFormat.TEXT;

  @Option(
      names = "--fail-on",
      paramLabel = "SEVERITY",
      description = "The mildest finding that fails the check: error (default), warning or hint.")
  private Severity failOn = Severity.ERROR;

  @Option(names = "--hints", description = "Also show hints: inert, unused or deprecated parts.")
  private boolean hints;

  @Option(names = "--fix", description = "Apply the fixes that have one right answer.")
  private boolean fix;

  @Option(
      names = "--migrate",
      description = "As --fix, and also move StepFlow flows from $from to the current syntax.")
  private boolean migrate;

  @Option(names = "--diff", description = "Show what --fix would change, and change nothing.")
  private boolean diff;

  @Option(
      names = "--input-file",
      paramLabel = "FILE",
      description = "Also check this file against the workflow's input type.")
  private List<String> inputFiles = new ArrayList<>();

  @Option(
      names = "--stdin-name",
      paramLabel = "PATH",
      description = "The path that stdin stands for, for settings and relative files.")
  private @Nullable String stdinName;

  @Mixin private LanguageOptions language = new LanguageOptions();

  private boolean unfixable;

  CheckCommand(Terminal terminal, List<String> paths) {
    this.terminal = terminal;
    this.paths = new ArrayList<>(paths);
  }

  @Override
  public Integer call() {
    paths.addAll(named);
    Request request = language.request().within(project());
    fix |= migrate;
    if (diff && format != ReportFormat.TEXT) {
      throw new UsageError("--diff prints a diff, so it cannot be used with --format");
    }
    Checker checker = new Checker(workspace, request, terminal, hints || failOn == Severity.HINT);
    List<Target> targets = targets(checker);
    if (diff || (fix && paths.contains("-"))) {
      return fixOnly(targets, new Fixer(workspace, request, terminal, migrate), checker);
    }
    if (fix) {
      Fixer fixer = new Fixer(workspace, request, terminal, migrate);
      for (Target target : targets) {
        unfixable |= !fixer.rewrite(target);
      }
    }
    List<CheckedFile> files = checker.check(targets);
    for (String input : inputFiles) {
      if (targets.size() != 1 || !targets.get(0).named()) {
        throw new UsageError("--input-file needs exactly one workflow to check it against");
      }
      files.add(checker.checkInput(input, targets.get(0)));
    }
    format.write(files, terminal);
    return finish(files, checker);
  }

  /** The folders that were named, and those of the files that were. */
  private Boundary project() {
    List<Path> folders = new ArrayList<>();
    for (String argument : paths.isEmpty() ? List.of(".") : paths) {
      Path path = argument.equals("-") ? stdinFile() : terminal.path(argument);
      folders.add(
          Disk.FILES.kind(path) == FileSource.Kind.FOLDER
              ? path
              : path.resolveSibling("").normalize());
    }
    return Boundary.around(folders);
  }

  private Path stdinFile() {
    return terminal.path(stdinName != null ? stdinName : Target.STDIN_NAME);
  }

  private List<Target> targets(Checker checker) {
    Map<Path, Target> targets = new LinkedHashMap<>();
    for (String argument : paths.isEmpty() ? List.of(".") : paths) {
      if (argument.equals("-")) {
        Path file = stdinFile();
        if (!targets.containsKey(file)) {
          targets.put(
              file,
              new Target(
                  stdinName != null ? stdinName : "-", file, true, Decoded.of(terminal.readIn())));
        }
      } else if (Disk.FILES.kind(terminal.path(argument)) == FileSource.Kind.FOLDER) {
        Path folder = terminal.path(argument);
        Discovery discovery = Discovery.under(folder);
        for (Path file : discovery.files()) {
          targets.putIfAbsent(
              file, new Target(Target.shown(argument, folder, file), file, false, null));
        }
        for (Path closed : discovery.closedFolders()) {
          checker.cannotRead(Target.shown(argument, folder, closed), "permission denied");
        }
      } else {
        targets.put(
            terminal.path(argument), new Target(argument, terminal.path(argument), true, null));
      }
    }
    return new ArrayList<>(targets.values());
  }

  /** Stdout holds a diff or the fixed text, so the findings that remain go to stderr. */
  private int fixOnly(List<Target> targets, Fixer fixer, Checker checker) {
    if (!diff && targets.size() > 1) {
      throw new UsageError("--fix prints the fixed text of stdin, so - must be the only path");
    }
    boolean differs = false;
    List<Target> after = new ArrayList<>();
    for (Target target : targets) {
      differs |= diff && fixer.printDiff(target);
      after.add(diff ? target : fixer.print(target));
    }
    terminal.out().flush();
    List<CheckedFile> files = checker.check(after);
    if (!diff) {
      format.write(
          files,
          new Terminal(terminal.in(), terminal.err(), terminal.err(), terminal.folder(), false));
    }
    return Math.max(finish(files, checker), differs ? Exit.FAILED : Exit.FINE);
  }

  private int finish(List<CheckedFile> files, Checker checker) {
    if (format != ReportFormat.JSON) {
      for (String line : Summary.unchecked(files)) {
        terminal.note(line);
      }
    }
    if (format == ReportFormat.TEXT) {
      terminal.note(Summary.of(files));
    }
    int exit = unfixable || checker.metUnreadable() ? Exit.REFUSED : Exit.FINE;
    for (CheckedFile file : files) {
      for (Finding finding : file.findings()) {
        exit = Math.max(exit, finding.severity().compareTo(failOn) <= 0 ? Exit.FAILED : Exit.FINE);
      }
    }
    return exit;
  }
}
