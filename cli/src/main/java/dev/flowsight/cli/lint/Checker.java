package dev.flowsight.cli.lint;

import dev.flowsight.cli.report.CheckedFile;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.typecheck.companions.CompanionNames;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.settings.Settings;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks files for a report, and notes on stderr those that it skips or cannot read. */
public final class Checker {
  private final Workspace workspace;
  private final Request request;
  private final Targets targets;
  private final Terminal terminal;
  private final boolean hints;
  private boolean unreadable;

  /**
   * What is left of a file once it is checked; the trees of a large folder would not all fit.
   *
   * @param uses the roles that it gives to other files
   */
  private record Outcome(
      Target target,
      CheckedFile checked,
      @Nullable String skipped,
      @Nullable String unread,
      Map<Path, Companion> uses) {
    Outcome(Target target, CheckedFile checked, @Nullable String unread) {
      this(target, checked, null, unread, Map.of());
    }
  }

  public Checker(
      Workspace workspace, Request request, Targets targets, Terminal terminal, boolean hints) {
    this.workspace = workspace;
    this.request = request;
    this.targets = targets;
    this.terminal = terminal;
    this.hints = hints;
  }

  private void cannotRead(String path, String reason) {
    terminal.note("flowsight: cannot read " + path + ": " + reason);
    unreadable = true;
  }

  public boolean metUnreadable() {
    return unreadable;
  }

  /** Makes a target of the file at {@code input}, as an input file of this workflow. */
  public void addInput(String input, Target workflow) {
    Analysis analysis = analyze(workflow, workflow.read(), request.includingIgnored());
    if (analysis.dialect() == null) {
      throw new UsageError(
          "cannot check " + input + ": " + workflow.shown() + " is not a workflow");
    }
    Target target = targets.named(input).as(Companion.of(Companion.Kind.INPUT, analysis));
    if (target.file().equals(workflow.file())) {
      throw new UsageError("cannot check " + input + " as an input of itself");
    } else if (target.read() instanceof Content.Unreadable fault) {
      throw new UsageError("cannot read " + input + ": " + fault.reason());
    }
    targets.add(target);
  }

  /**
   * Makes targets of the companions that only a workflow's reference shows to be such, so that they
   * can be fixed.
   */
  public void addUsedCompanions() {
    outcomes();
  }

  public List<CheckedFile> check() {
    for (String folder : targets.closedFolders()) {
      cannotRead(folder, "permission denied");
    }
    List<CheckedFile> files = new ArrayList<>();
    Collection<Outcome> outcomes = outcomes();
    for (Outcome outcome : outcomes) {
      Target target = outcome.target();
      if (outcome.unread() != null
          && (target.named() || !outcome.unread().equals(Disk.TOO_LARGE))) {
        cannotRead(target.shown(), outcome.unread());
      } else if (outcome.unread() != null) {
        terminal.note("note: skipped " + target.shown() + ": " + outcome.unread());
      } else if (target.named() || outcome.checked().counts()) {
        files.add(outcome.checked());
        if (target.named() && outcome.skipped() != null) {
          terminal.note("note: skipped " + target.shown() + ": it is " + outcome.skipped());
        }
      }
    }
    Path config = request.config();
    if (config != null
        && outcomes.stream().noneMatch(outcome -> outcome.uses().containsKey(config))) {
      terminal.note("flowsight: none of these workflows takes the config " + shown(config));
      unreadable = true;
    }
    addFaultySettings(targets.all(), files);
    return files;
  }

  /** Checks the targets, and then the companions that they refer to. */
  private Collection<Outcome> outcomes() {
    List<Target> all = targets.all();
    Map<Path, Outcome> outcomes = new LinkedHashMap<>();
    Map<Path, Companion> used = new LinkedHashMap<>();
    for (Outcome outcome :
        all.size() == 1 ? List.of(check(all.get(0))) : InParallel.map(all, this::check)) {
      outcomes.put(outcome.target().file(), outcome);
      for (Map.Entry<Path, Companion> use : outcome.uses().entrySet()) {
        used.putIfAbsent(use.getKey(), use.getValue());
      }
    }
    for (Map.Entry<Path, Companion> use : used.entrySet()) {
      Path file = use.getKey();
      Outcome known = outcomes.get(file);
      if (known == null) {
        checkUnnamed(file, use.getValue(), outcomes);
      } else if (!known.checked().isSurely(use.getValue().kind())
          && (known.checked().dialect() == null || file.equals(request.config()))) {
        Target target = known.target().as(use.getValue());
        targets.add(target);
        outcomes.put(file, check(target));
      }
    }
    return outcomes.values();
  }

  /**
   * Outside the named folders, only a config with errors is shown, since the engine will not start
   * with it. A workflow tells of a faulty agent file, and of a file that cannot be read, by itself.
   */
  private void checkUnnamed(Path file, Companion role, Map<Path, Outcome> outcomes) {
    boolean wanted = targets.isInNamedFolder(file);
    if ((!wanted && role.kind() != Companion.Kind.CONFIG)
        || Disk.FILES.kind(file) != FileSource.Kind.FILE
        || request.boundaryFor(file).excludes(Disk.FILES, file)) {
      return;
    }
    Outcome outcome = check(new Target(shown(file), file, false, null, role));
    if (wanted) {
      targets.add(outcome.target());
    }
    if (outcome.unread() == null
        && (wanted
            || outcome.checked().findings().stream()
                .anyMatch(finding -> finding.severity() == Severity.ERROR))) {
      outcomes.put(file, outcome);
    }
  }

  private String shown(Path file) {
    return terminal.folder().relativize(file).toString();
  }

  private Outcome check(Target target) {
    Content content = target.read();
    if (content instanceof Content.Unreadable fault) {
      return new Outcome(
          target, new CheckedFile(target.shown(), null, "", List.of()), fault.reason());
    }
    Analysis analysis = analyze(target, content, request);
    boolean matters = analysis.language() != null || !analysis.findings().isEmpty();
    if (matters && target.leadsOutside(request.boundaryFor(target.file()))) {
      // Who names a file expects exit 0 to mean that it was checked.
      return new Outcome(
          target, notFollowed(target.shown()), target.named() ? Target.LEADS_OUTSIDE : null);
    }
    String why = null;
    if (analysis.language() == null
        && target.named()
        && !Settings.isSettingsFile(target.file())
        && analysis.errors().isEmpty()) {
      boolean ignored = analyze(target, content, request.includingIgnored()).language() != null;
      why = ignored ? "ignored by " + Settings.FILE_NAME : whyNoWorkflow(analysis);
    }
    return new Outcome(target, checked(target.shown(), analysis), why, null, analysis.rolesGiven());
  }

  /** Says that a link is not followed, with none of the text behind it. */
  private static CheckedFile notFollowed(String shown) {
    return new CheckedFile(
        shown,
        null,
        "",
        List.of(FilePathCheck.outsideFinding(shown, Span.at(0))),
        List.of(FilePathCheck.outsideFile(shown, Span.at(0))));
  }

  public static String whyNoWorkflow(Analysis analysis) {
    Companion companion = analysis.companion();
    if (companion != null && !companion.guessed()) {
      return companion.describe(analysis.file()) + ", and not a workflow";
    }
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
        + "; if it is one, name the language with --dialect"
        + (CompanionNames.suggestsInput(analysis.file())
            ? "; an input file is checked with --input-file FILE WORKFLOW"
            : "");
  }

  /**
   * A mistake in the settings changes what is reported, so it is shown even if nobody named them.
   */
  private void addFaultySettings(List<Target> targets, List<CheckedFile> files) {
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
          CheckedFile settings = seen.add(file) ? settings(file) : null;
          if (settings != null && !settings.findings().isEmpty()) {
            files.add(settings);
          }
          break;
        }
      }
    }
  }

  private CheckedFile settings(Path file) {
    String shown = shown(file);
    CheckedFile checked = checked(shown, workspace.analyze(Disk.FILES, file, Request.DEFAULT));
    return !checked.findings().isEmpty()
            && request.boundaryFor(file).excludesAbove(Disk.FILES, file)
        ? notFollowed(shown)
        : checked;
  }

  private Analysis analyze(Target target, Content content, Request how) {
    return workspace.analyze(
        new Overlay(Map.of(target.file(), content), targets.files()),
        target.file(),
        target.request(how));
  }

  private CheckedFile checked(String shown, Analysis analysis) {
    List<Finding> findings = new ArrayList<>();
    for (Finding finding : analysis.findings()) {
      if (finding.severity() != Severity.HINT || hints) {
        findings.add(finding);
      }
    }
    Companion companion = analysis.companion();
    return new CheckedFile(
        shown,
        analysis.dialect(),
        findings.isEmpty() ? "" : analysis.text(),
        findings,
        analysis.unchecked(),
        companion == null
            ? null
            : new CheckedFile.Role(
                companion.kind(), companion.guessed() ? companion.describe(analysis.file()) : ""));
  }
}
