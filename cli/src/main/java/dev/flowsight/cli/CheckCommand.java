package dev.flowsight.cli;

import dev.flowsight.cli.lint.Discovery;
import dev.flowsight.cli.lint.Fixer;
import dev.flowsight.cli.lint.InParallel;
import dev.flowsight.cli.lint.Target;
import dev.flowsight.cli.report.Checked;
import dev.flowsight.cli.report.Format;
import dev.flowsight.cli.terminal.Exit;
import dev.flowsight.cli.terminal.Refusal;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.parser.text.Decoded;
import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.settings.Settings;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
  static final String STDIN_NAME = "stdin.yaml";

  private final Terminal terminal;
  private final Workspace workspace = Workspace.forBatch();

  @Parameters(
      paramLabel = "PATH",
      description = "Files, folders, or - for stdin. Default: the current folder.")
  private List<String> paths;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default), json, sarif or github.")
  private Format format = Format.TEXT;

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

  private boolean unreadable;

  /** What is left of a file once it is checked; the trees of a large folder would not all fit. */
  private record Outcome(
      Target target, Checked checked, @Nullable String skipped, @Nullable String unread) {}

  CheckCommand(Terminal terminal, List<String> paths) {
    this.terminal = terminal;
    this.paths = new ArrayList<>(paths);
  }

  @Override
  public Integer call() {
    Request request = language.request();
    fix |= migrate;
    if (diff && format != Format.TEXT) {
      throw new Refusal("--diff prints a diff, so it cannot be used with --format");
    }
    List<Target> targets = targets();
    if (diff || (fix && paths.contains("-"))) {
      return fixOnly(targets, request);
    }
    if (fix) {
      Fixer fixer = new Fixer(workspace, request, terminal, migrate);
      for (Target target : targets) {
        unreadable |= !fixer.rewrite(target);
      }
    }
    List<Checked> files = check(targets, request);
    files.addAll(checkInputs(targets, request));
    format.write(files, terminal);
    return finish(files);
  }

  private List<Target> targets() {
    Map<Path, Target> targets = new LinkedHashMap<>();
    for (String argument : paths.isEmpty() ? List.of(".") : paths) {
      if (argument.equals("-")) {
        Path file = terminal.path(stdinName != null ? stdinName : STDIN_NAME);
        if (!targets.containsKey(file)) {
          targets.put(
              file,
              new Target(
                  stdinName != null ? stdinName : "-", file, true, Decoded.of(terminal.readIn())));
        }
      } else if (Disk.FILES.kind(terminal.path(argument)) == FileSource.Kind.FOLDER) {
        Discovery discovery = new Discovery(terminal.path(argument), argument);
        for (Target target : discovery.targets()) {
          targets.putIfAbsent(target.file(), target);
        }
        for (String folder : discovery.closedFolders()) {
          cannotRead(folder, "permission denied");
        }
      } else {
        targets.put(
            terminal.path(argument), new Target(argument, terminal.path(argument), true, null));
      }
    }
    return new ArrayList<>(targets.values());
  }

  private List<Checked> check(List<Target> targets, Request request) {
    List<Checked> files = new ArrayList<>();
    List<Outcome> outcomes =
        targets.size() == 1
            ? List.of(check(targets.get(0), request))
            : InParallel.map(targets, target -> check(target, request));
    for (Outcome outcome : outcomes) {
      Target target = outcome.target();
      if (outcome.unread() != null
          && (target.named() || !outcome.unread().equals(Disk.TOO_LARGE))) {
        cannotRead(target.shown(), outcome.unread());
      } else if (outcome.unread() != null) {
        terminal.note("note: skipped " + target.shown() + ": " + outcome.unread());
      } else if (target.named()
          || outcome.checked().dialect() != null
          || !outcome.checked().findings().isEmpty()) {
        files.add(outcome.checked());
        if (target.named() && outcome.skipped() != null) {
          terminal.note("note: skipped " + target.shown() + ": it is " + outcome.skipped());
        }
      }
    }
    addFaultySettings(targets, files);
    return files;
  }

  private Outcome check(Target target, Request request) {
    Content content = target.read();
    if (content instanceof Content.Unreadable fault) {
      return new Outcome(
          target, new Checked(target.shown(), null, "", List.of()), null, fault.reason());
    }
    Analysis analysis =
        workspace.analyze(
            new Overlay(Map.of(target.file(), content), Disk.FILES), target.file(), request);
    boolean skipped = analysis.dialect() == null && !Settings.isSettingsFile(target.file());
    String why =
        !skipped || !target.named()
            ? null
            : isIgnored(target, content, request)
                ? "ignored by " + Settings.FILE_NAME
                : whyNoWorkflow(analysis);
    return new Outcome(target, checked(target.shown(), analysis), why, null);
  }

  private boolean isIgnored(Target target, Content content, Request request) {
    return workspace
            .analyze(
                new Overlay(Map.of(target.file(), content), Disk.FILES),
                target.file(),
                request.includingIgnored())
            .dialect()
        != null;
  }

  static String whyNoWorkflow(Analysis analysis) {
    if (analysis.text().isBlank()) {
      return "empty";
    }
    List<SyntaxError> errors = analysis.document().errors();
    String broken =
        errors.isEmpty()
            ? ""
            : " (line "
                + (new Lines(analysis.text()).lineOf(errors.get(0).span().start()) + 1)
                + ": "
                + errors.get(0).message()
                + ")";
    return "not a workflow in a language that flowsight knows"
        + broken
        + "; if it is one, name the language with --dialect";
  }

  /**
   * A mistake in the settings changes what is reported, so it is shown even if nobody named them.
   */
  private void addFaultySettings(List<Target> targets, List<Checked> files) {
    Set<Path> seen = new HashSet<>();
    for (Target target : targets) {
      seen.add(target.file());
    }
    for (Target target : targets) {
      for (Path folder = target.file().getParent();
          folder != null && seen.add(folder);
          folder = folder.getParent()) {
        Path file = folder.resolve(Settings.FILE_NAME);
        if (Disk.FILES.kind(file) != FileSource.Kind.MISSING) {
          Checked settings =
              seen.add(file)
                  ? checked(
                      terminal.folder().relativize(file).toString(),
                      workspace.analyze(Disk.FILES, file, Request.DEFAULT))
                  : null;
          if (settings != null && !settings.findings().isEmpty()) {
            files.add(settings);
          }
          break;
        }
      }
    }
  }

  private List<Checked> checkInputs(List<Target> targets, Request request) {
    List<Checked> inputs = new ArrayList<>();
    for (String input : inputFiles) {
      if (targets.size() != 1 || !targets.get(0).named()) {
        throw new Refusal("--input-file needs exactly one workflow to check it against");
      }
      Target target = targets.get(0);
      Analysis workflow =
          workspace.analyze(
              new Overlay(Map.of(target.file(), target.read()), Disk.FILES),
              target.file(),
              request.includingIgnored());
      if (workflow.dialect() == null) {
        throw new Refusal("cannot check " + input + ": " + target.shown() + " is not a workflow");
      }
      Path file = terminal.path(input);
      inputs.add(
          checked(
              input,
              workspace.checkInput(
                  new Overlay(Map.of(file, terminal.read(input)), Disk.FILES), file, workflow)));
    }
    return inputs;
  }

  private Checked checked(String shown, Analysis analysis) {
    List<Finding> findings = new ArrayList<>();
    for (Finding finding : analysis.findings()) {
      if (finding.severity() != Severity.HINT || hints || failOn == Severity.HINT) {
        findings.add(finding);
      }
    }
    return new Checked(
        shown, analysis.dialect(), findings.isEmpty() ? "" : analysis.text(), findings);
  }

  /** Stdout holds a diff or the fixed text, so the findings that remain go to stderr. */
  private int fixOnly(List<Target> targets, Request request) {
    if (!diff && targets.size() > 1) {
      throw new Refusal("--fix prints the fixed text of stdin, so - must be the only path");
    }
    Fixer fixer = new Fixer(workspace, request, terminal, migrate);
    boolean differs = false;
    List<Target> after = new ArrayList<>();
    for (Target target : targets) {
      differs |= diff && fixer.printDiff(target);
      after.add(diff ? target : fixer.print(target));
    }
    terminal.out().flush();
    List<Checked> files = check(after, request);
    if (!diff) {
      format.write(
          files,
          new Terminal(terminal.in(), terminal.err(), terminal.err(), terminal.folder(), false));
    }
    return Math.max(finish(files), differs ? Exit.FAILED : Exit.FINE);
  }

  private int finish(List<Checked> files) {
    if (format == Format.TEXT) {
      terminal.note(dev.flowsight.cli.report.Summary.of(files));
    }
    int exit = unreadable ? Exit.REFUSED : Exit.FINE;
    for (Checked file : files) {
      for (Finding finding : file.findings()) {
        exit = Math.max(exit, finding.severity().compareTo(failOn) <= 0 ? Exit.FAILED : Exit.FINE);
      }
    }
    return exit;
  }

  private void cannotRead(String path, String reason) {
    terminal.note("flowsight: cannot read " + path + ": " + reason);
    unreadable = true;
  }
}
