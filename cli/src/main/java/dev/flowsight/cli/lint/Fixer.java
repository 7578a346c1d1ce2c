package dev.flowsight.cli.lint;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.parser.text.Decoded;
import dev.flowsight.runner.store.AtomicWrite;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.findings.Fixes;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Applies the certain fixes to files, or shows them. */
public final class Fixer {

  private final Workspace workspace;
  private final Request request;
  private final Terminal terminal;
  private final boolean migrate;

  /** {@code migrate} also takes the fixes that move a valid file to a newer release. */
  public Fixer(Workspace workspace, Request request, Terminal terminal, boolean migrate) {
    this.migrate = migrate;
    this.workspace = workspace;
    this.request = request;
    this.terminal = terminal;
  }

  /** Returns false if the file needed changing and could not be changed. */
  public boolean rewrite(Target target) {
    if (!(target.read() instanceof Content.Text content)) {
      return true;
    }
    Fixes.Fixed fixed = fixed(target, content);
    if (fixed.text().equals(content.text())) {
      return true;
    }
    try {
      Decoded now = Decoded.of(Files.readAllBytes(target.file()));
      if (!now.text().equals(content.text())) {
        throw new IOException("it changed while it was being checked");
      }
      List<String> surprises = surprises(target);
      AtomicWrite.to(target.file(), now.encode(fixed.text()));
      FixLog.write(target.shown(), fixed, terminal);
      surprises.forEach(terminal::note);
      return true;
    } catch (IOException e) {
      terminal.note(
          "flowsight: cannot fix "
              + target.shown()
              + ": "
              + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage()));
      return false;
    }
  }

  /** What replacing this file does that its owner may not expect. */
  private static List<String> surprises(Target target) throws IOException {
    Path file = target.file();
    List<String> notes = new ArrayList<>();
    if (!file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      return notes;
    }
    if ((Integer) Files.getAttribute(file, "unix:nlink") > 1) {
      notes.add("note: " + target.shown() + " had hard links, which keep the old text");
    }
    // Only the superuser gets past this.
    if (!PosixFilePermissions.toString(Files.getPosixFilePermissions(file)).contains("w")) {
      notes.add("note: " + target.shown() + " is read-only, and was changed with root's rights");
    }
    if (Files.isSymbolicLink(file)) {
      notes.add("note: " + target.shown() + " is a link, so " + file.toRealPath() + " was changed");
    }
    return notes;
  }

  /** Prints the fixed text of stdin, and returns it as the next thing to check. */
  public Target print(Target target) {
    Decoded piped = Objects.requireNonNull(target.piped());
    if (piped.error().isPresent()) {
      throw new UsageError("cannot fix stdin: " + piped.error().get().message());
    }
    Fixes.Fixed fixed = fixed(target, (Content.Text) target.read());
    byte[] bytes = piped.encode(fixed.text());
    terminal.out().writeBytes(bytes);
    FixLog.write(target.shown(), fixed, terminal);
    return new Target(target.shown(), target.file(), true, Decoded.of(bytes));
  }

  /** Prints a unified diff, and returns whether there was one. */
  public boolean printDiff(Target target) {
    if (!(target.read() instanceof Content.Text content)) {
      return false;
    }
    String fixed = fixed(target, content).text();
    if (fixed.equals(content.text())) {
      return false;
    }
    List<String> before = lines(content.text());
    String name = Terminal.printable(target.shown());
    for (String line :
        UnifiedDiffUtils.generateUnifiedDiff(
            name, name, before, DiffUtils.diff(before, lines(fixed)), 3)) {
      // On a terminal nobody applies the diff, and a control character could do harm.
      boolean shown = terminal.colour() && line.indexOf('\n') < 0;
      terminal.out().print((shown ? Terminal.printable(line.stripTrailing()) : line) + "\n");
    }
    return true;
  }

  /** Carriage returns stay, so that {@code patch} can apply the diff. */
  private static List<String> lines(String text) {
    List<String> lines = new ArrayList<>(Arrays.asList(text.split("\n", -1)));
    String last = lines.remove(lines.size() - 1);
    if (!last.isEmpty()) {
      lines.add(last + "\n\\ No newline at end of file");
    }
    return lines;
  }

  private Fixes.Fixed fixed(Target target, Content.Text content) {
    Fixes.Fixed unchanged = new Fixes.Fixed(content.text(), List.of());
    Path file = target.file();
    // Text that was only guessed at cannot be written back as it was.
    if (content.fault() != null || target.leadsOutside(request.boundaryFor(file))) {
      return unchanged;
    }
    Analysis first = analyze(file, content.text(), target.request(request));
    for (Finding finding : migrate ? first.findings() : List.<Finding>of()) {
      if (finding.is(Code.OLD_SYNTAX)
          && finding.severity() == Severity.HINT
          && finding.fixes().isEmpty()) {
        terminal.note("note: cannot migrate " + target.shown() + ": " + finding.help());
      }
    }
    if (Fixes.certain(findings(first)).isEmpty()) {
      return unchanged;
    }
    Request same = target.request(request).withDialect(first.dialect()).as(first.companion());
    Fixes.Fixed fixed = Fixes.applyAll(content.text(), text -> findings(analyze(file, text, same)));
    return analyze(file, fixed.text(), same).document().errors().size()
            > first.document().errors().size()
        ? unchanged
        : fixed;
  }

  private List<Finding> findings(Analysis analysis) {
    List<Finding> findings = new ArrayList<>();
    for (Finding finding : analysis.findings()) {
      if (migrate
          && finding.is(Code.OLD_SYNTAX)
          && !finding.fixes().isEmpty()
          && analysis.document().errors().isEmpty()) {
        // First, so that no smaller fix inside a reference holds it up.
        Fix fix = finding.fixes().get(0);
        findings.add(0, finding.withFix(fix.withCertain(true)));
      } else {
        findings.add(finding);
      }
    }
    return findings;
  }

  private Analysis analyze(Path file, String text, Request how) {
    return workspace.analyze(Overlay.of(file, text, Disk.FILES), file, how);
  }
}
