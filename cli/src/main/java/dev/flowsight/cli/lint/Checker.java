package dev.flowsight.cli.lint;

import dev.flowsight.cli.report.CheckedFile;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.settings.Settings;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks files for a report, and notes on stderr those that it skips or cannot read. */
public final class Checker {
  private final Workspace workspace;
  private final Request request;
  private final Terminal terminal;
  private final boolean hints;
  private boolean unreadable;

  /** What is left of a file once it is checked; the trees of a large folder would not all fit. */
  private record Outcome(
      Target target, CheckedFile checked, @Nullable String skipped, @Nullable String unread) {}

  public Checker(Workspace workspace, Request request, Terminal terminal, boolean hints) {
    this.workspace = workspace;
    this.request = request;
    this.terminal = terminal;
    this.hints = hints;
  }

  public void cannotRead(String path, String reason) {
    terminal.note("flowsight: cannot read " + path + ": " + reason);
    unreadable = true;
  }

  public boolean metUnreadable() {
    return unreadable;
  }

  public List<CheckedFile> check(List<Target> targets) {
    List<CheckedFile> files = new ArrayList<>();
    List<Outcome> outcomes =
        targets.size() == 1 ? List.of(check(targets.get(0))) : InParallel.map(targets, this::check);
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

  private Outcome check(Target target) {
    Content content = target.read();
    if (content instanceof Content.Unreadable fault) {
      return new Outcome(
          target, new CheckedFile(target.shown(), null, "", List.of()), null, fault.reason());
    }
    Analysis analysis = analyze(target, content, request);
    boolean matters = analysis.dialect() != null || !analysis.findings().isEmpty();
    if (matters && target.leadsOutside(request.boundaryFor(target.file()))) {
      // Who names a file expects exit 0 to mean that it was checked.
      return new Outcome(
          target, notFollowed(target.shown()), null, target.named() ? Target.LEADS_OUTSIDE : null);
    }
    String why = null;
    if (analysis.dialect() == null && target.named() && !Settings.isSettingsFile(target.file())) {
      boolean ignored = analyze(target, content, request.includingIgnored()).dialect() != null;
      why = ignored ? "ignored by " + Settings.FILE_NAME : whyNoWorkflow(analysis);
    }
    return new Outcome(target, checked(target.shown(), analysis), why, null);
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
    String shown = terminal.folder().relativize(file).toString();
    CheckedFile checked = checked(shown, workspace.analyze(Disk.FILES, file, Request.DEFAULT));
    return !checked.findings().isEmpty()
            && request.boundaryFor(file).excludesAbove(Disk.FILES, file)
        ? notFollowed(shown)
        : checked;
  }

  /** Checks the file at {@code input} against the workflow's input type. */
  public CheckedFile checkInput(String input, Target target) {
    Analysis workflow = analyze(target, target.read(), request.includingIgnored());
    if (workflow.dialect() == null) {
      throw new UsageError("cannot check " + input + ": " + target.shown() + " is not a workflow");
    }
    Path file = terminal.path(input);
    FileSource files = new Overlay(Map.of(file, terminal.read(input)), Disk.FILES);
    return checked(input, workspace.checkInput(files, file, workflow));
  }

  private Analysis analyze(Target target, Content content, Request how) {
    return workspace.analyze(
        new Overlay(Map.of(target.file(), content), Disk.FILES), target.file(), how);
  }

  private CheckedFile checked(String shown, Analysis analysis) {
    List<Finding> findings = new ArrayList<>();
    for (Finding finding : analysis.findings()) {
      if (finding.severity() != Severity.HINT || hints) {
        findings.add(finding);
      }
    }
    return new CheckedFile(
        shown,
        analysis.dialect(),
        findings.isEmpty() ? "" : analysis.text(),
        findings,
        analysis.unchecked());
  }
}
