package dev.flowsight.cli;

import dev.flowsight.cli.lint.Checker;
import dev.flowsight.cli.lint.Fixer;
import dev.flowsight.cli.lint.LanguageOptions;
import dev.flowsight.cli.lint.Target;
import dev.flowsight.cli.lint.Targets;
import dev.flowsight.cli.report.CheckedFile;
import dev.flowsight.cli.report.ReportFormat;
import dev.flowsight.cli.report.Summary;
import dev.flowsight.cli.terminal.Exit;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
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
    description = "Find the faults in workflows and their inputs, configs, tests and agent files.",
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
      names = "--config",
      paramLabel = "FILE",
      description = "Check the workflows against this engine config, and check it too.")
  private @Nullable String config;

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
    fix |= migrate;
    if (diff && format != ReportFormat.TEXT) {
      throw new UsageError("--diff prints a diff, so it cannot be used with --format");
    }
    Targets targets = new Targets(terminal, paths, stdinName);
    List<Target> workflows = targets.all();
    if (!inputFiles.isEmpty() && (workflows.size() != 1 || !workflows.get(0).named())) {
      throw new UsageError("--input-file needs exactly one workflow to check it against");
    }
    Request request = language.request();
    if (config != null) {
      if (config.equals("-") || Disk.FILES.kind(terminal.path(config)) != FileSource.Kind.FILE) {
        throw new UsageError("cannot read the config " + config + ": no such file");
      }
      targets.add(targets.named(config));
      request = request.withConfig(terminal.path(config));
    }
    request = request.within(targets.project());
    Checker checker =
        new Checker(workspace, request, targets, terminal, hints || failOn == Severity.HINT);
    for (String input : inputFiles) {
      checker.addInput(input, workflows.get(0));
    }
    if (diff || fix) {
      Fixer fixer = new Fixer(workspace, request, terminal, migrate);
      if (diff || paths.contains("-")) {
        return fixOnly(workflows, targets, fixer, checker);
      }
      checker.addUsedCompanions();
      for (Target target : targets.all()) {
        unfixable |= !fixer.rewrite(target);
      }
    }
    List<CheckedFile> files = checker.check();
    format.write(files, terminal);
    return finish(files, checker);
  }

  /** Stdout holds a diff or the fixed text, so the findings that remain go to stderr. */
  private int fixOnly(List<Target> given, Targets targets, Fixer fixer, Checker checker) {
    if (!diff && given.size() > 1) {
      throw new UsageError("--fix prints the fixed text of stdin, so - must be the only path");
    }
    boolean differs = false;
    if (diff) {
      checker.addUsedCompanions();
      for (Target target : targets.all()) {
        differs |= fixer.printDiff(target);
      }
    } else {
      targets.add(fixer.print(given.get(0)));
    }
    terminal.out().flush();
    List<CheckedFile> files = checker.check();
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
