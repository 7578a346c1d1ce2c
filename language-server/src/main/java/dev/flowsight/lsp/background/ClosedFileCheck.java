package dev.flowsight.lsp.background;

import dev.flowsight.lsp.documents.Documents;
import dev.flowsight.lsp.documents.OpenFile;
import dev.flowsight.lsp.documents.Snapshot;
import dev.flowsight.lsp.features.Diagnostics;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.files.MemoryBudget;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.eclipse.lsp4j.Diagnostic;

/** Checks one closed file after another as {@code check} does, and keeps no tree for long. */
final class ClosedFileCheck {
  /** A workspace keeps the files that others read, which saves time and costs memory. */
  private static final int FILES_PER_WORKSPACE = 64;

  /** Most larger files are data, and their trees would burden the collector that typing shares. */
  private static final long LARGEST_PARSED_UNSEEN = 1024 * 1024;

  private final Documents documents;
  private final FileSource disk;
  private final Runnable pause;
  private final Notices notices;
  private Workspace workspace = Workspace.forBatch();
  private int checked;

  /** {@code dependencies} are the other paths that were consulted. */
  record Result(List<Diagnostic> diagnostics, Set<Path> dependencies) {
    static final Result NOTHING = new Result(List.of(), Set.of());
  }

  ClosedFileCheck(Documents documents, FileSource disk, Runnable pause, Notices notices) {
    this.documents = documents;
    this.disk = disk;
    this.pause = pause;
    this.notices = notices;
  }

  Result of(Path path) {
    if (++checked % FILES_PER_WORKSPACE == 0) {
      release();
    }
    try {
      return check(path);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      release();
      return new Result(List.of(Diagnostics.failure(e)), Set.of());
    }
  }

  void release() {
    workspace = Workspace.forBatch();
  }

  private Result check(Path path) {
    Snapshot snapshot =
        documents.snapshot(
            () -> {
              pause.run();
              return false;
            });
    Content content = disk.read(path);
    if (content instanceof Content.Unreadable fault
        && (fault.missing() || fault.reason().equals(Disk.TOO_LARGE))) {
      if (!fault.missing()) {
        notices.skipped(path, fault.reason());
      }
      documents.roles().forget(path);
      return Result.NOTHING;
    }
    if (content instanceof Content.Text whole && whole.text().length() > LARGEST_PARSED_UNSEEN) {
      // A refusal is reported only for a file whose opening shows that it is one of ours.
      Content opening = MemoryBudget.refuse(whole.text(), Disk.TOO_LARGE);
      Analysis start = snapshot.checkClosed(path, opening, workspace, disk).analysis();
      if (start.findings().isEmpty()) {
        documents.roles().forget(path);
        return new Result(List.of(), start.dependencies());
      }
    }
    OpenFile file = snapshot.checkClosed(path, content, workspace, disk);
    Analysis analysis = file.analysis();
    if (analysis.boundary().excludesAbove(Disk.FILES, path)) {
      documents.roles().forget(path);
      return new Result(notFollowed(file), analysis.dependencies());
    }
    if (documents.buffer(path) == null) {
      documents.roles().learn(analysis);
    }
    return new Result(Diagnostics.withoutHints(file), analysis.dependencies());
  }

  /** Says that a link out of the project is not followed, with none of the text behind it. */
  private static List<Diagnostic> notFollowed(OpenFile file) {
    String name = String.valueOf(file.path().getFileName());
    return file.isWorkflowOrCompanion() || !file.analysis().findings().isEmpty()
        ? List.of(Diagnostics.of(file, FilePathCheck.outsideFinding(name, Span.at(0))))
        : List.of();
  }
}
