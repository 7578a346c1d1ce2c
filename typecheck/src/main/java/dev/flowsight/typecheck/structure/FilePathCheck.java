package dev.flowsight.typecheck.structure;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.files.Boundary;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Link;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Unchecked;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A path written in a workflow: its link, its completion, and the finding when it is missing. */
public final class FilePathCheck {
  private FilePathCheck() {}

  /** The path that {@code written} names, if it can be one. It is linked when it exists. */
  public static Optional<Path> resolve(Lowering lower, Path base, String written, Span span) {
    try {
      if (lower.cursor().isOn(span)) {
        offer(lower, base, written, span);
      }
      Path path = base.resolve(written).normalize();
      if (lower.files().kind(path) == FileSource.Kind.FILE) {
        lower.add(Link.toFile(span, path));
      }
      return Optional.of(path);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Notes that the file goes unchecked, and gives the finding that says why. */
  public static Finding beyondProject(Lowering lower, String written, Span span) {
    lower.add(outsideFile(written, span));
    return outsideFinding(written, span);
  }

  public static Unchecked outsideFile(String written, Span span) {
    return new Unchecked("file", written, false, Boundary.REASON, "", span);
  }

  /** Only a warning, since the engine reads the file. */
  public static Finding outsideFinding(String written, Span span) {
    return Finding.warning(
            Code.OUTSIDE_PROJECT,
            span,
            Spelling.quote(written)
                + " leads outside the project, so it is neither shown nor checked")
        .withHelp(
            "the project is the repository, and the folders that were named; to check the file, name a folder that holds it too");
  }

  /** As {@link #refused}, unless only the project's boundary keeps the file from being read. */
  public static Finding unreadable(
      Lowering lower, Severity severity, Path path, String written, Span span, String reason) {
    return lower.files().kind(path) == FileSource.Kind.FILE && lower.files().isBeyondProject(path)
        ? beyondProject(lower, written, span)
        : refused(lower, severity, path, written, span, reason);
  }

  /** Says that the engine cannot read {@code path}, and suggests a file beside it. */
  public static Finding refused(
      Lowering lower, Severity severity, Path path, String written, Span span, String reason) {
    Finding finding =
        Finding.of(
            severity,
            Code.UNREADABLE_FILE,
            span,
            "cannot read " + Spelling.quote(written) + ": " + reason);
    Path folder = path.getParent();
    if (folder == null || lower.files().kind(path) != FileSource.Kind.MISSING) {
      return finding;
    }
    String prefix = written.substring(0, written.lastIndexOf('/') + 1);
    List<String> names = new ArrayList<>();
    for (Path sibling : lower.files().list(folder)) {
      if (!sibling.equals(lower.file())) {
        names.add(String.valueOf(sibling.getFileName()));
      }
    }
    // The file may simply not be written yet, so no guess is certain.
    return Spelling.closest(written.substring(prefix.length()), names)
        .map(guess -> finding.suggesting(Spelling.Guess.offered(prefix + guess.name())))
        .orElse(finding);
  }

  private static void offer(Lowering lower, Path base, String written, Span span) {
    int cut = written.lastIndexOf('/', lower.cursor().offset() - span.start() - 1) + 1;
    List<Candidate> candidates = new ArrayList<>();
    for (Path child : lower.files().list(base.resolve(written.substring(0, cut)).normalize())) {
      String name = String.valueOf(child.getFileName());
      if (!child.equals(lower.file()) && !name.equals(".git")) {
        boolean folder = lower.files().kind(child) == FileSource.Kind.FOLDER;
        candidates.add(
            Candidate.of(
                folder ? Candidate.Kind.FOLDER : Candidate.Kind.FILE,
                folder ? name + "/" : name,
                Type.text(),
                ""));
      }
    }
    lower
        .cursor()
        .offer(new Span(Math.min(span.start() + cut, span.end()), span.end()), () -> candidates);
  }

  /** Tells, at the path of a workflow that this one runs, of one of that workflow's errors. */
  public static Finding brokenInclude(String name, Span span, Analysis included, Finding error) {
    int line = new Lines(included.text()).lineOf(error.span().start()) + 1;
    return Finding.error(
        Code.BROKEN_INCLUDE,
        span,
        Spelling.quote(name) + " has an error on line " + line + ": " + error.message());
  }
}
