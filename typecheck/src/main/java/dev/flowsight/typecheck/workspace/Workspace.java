package dev.flowsight.typecheck.workspace;

import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.incremental.Query;
import dev.flowsight.typecheck.incremental.UnitCache;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.Probe;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The entry to analysis. It holds only caches: files come from the {@link FileSource} of each call,
 * and a kept result is used only if everything that it read is unchanged, so nobody needs to tell
 * it of an edit. Any thread may call it. Paths are absolute and normalised.
 */
public final class Workspace {
  private final boolean editing;
  final Map<Path, Kept> opened = new ConcurrentHashMap<>();
  final Map<Path, Kept> included = new ConcurrentHashMap<>();
  final Map<Query, Derived> derived = new ConcurrentHashMap<>();

  /** An analysis, with what it asked and what it can lend to the next. */
  record Kept(
      String request,
      Request forIncludes,
      Content.Text content,
      Analysis analysis,
      Map<Query, @Nullable Object> answers,
      UnitCache units,
      boolean reusable) {}

  record Derived(String text, Object value) {}

  private Workspace(boolean editing) {
    this.editing = editing;
  }

  /** Remembers each file step by step, so that the next version costs only its changes. */
  public static Workspace forEditing() {
    return new Workspace(true);
  }

  /** Remembers only the files that others refer to. */
  public static Workspace forBatch() {
    return new Workspace(false);
  }

  /** A file that cannot be read has no dialect and one {@code unreadable-file} finding. */
  public Analysis analyze(FileSource files, Path file, Request request) {
    return analyze(files, file, request, null);
  }

  /** Throws {@link CancellationException} soon after {@code cancelled} turns true. */
  public Analysis analyze(
      FileSource files, Path file, Request request, @Nullable BooleanSupplier cancelled) {
    Kept kept =
        new AnalysisSession(this, files, request.boundaryFor(file), cancelled)
            .analyze(file, request, opened.get(file));
    if (editing) {
      opened.put(file, kept);
    }
    return kept.analysis();
  }

  /**
   * What belongs at an offset. The text may differ from the one last analysed, for example by a
   * placeholder at the cursor; it is not remembered.
   */
  public Probe probe(FileSource files, Path file, Request request, int offset) {
    return new AnalysisSession(this, files, request.boundaryFor(file), null)
        .probe(file, request, opened.get(file), offset);
  }

  /** Checks a file of input values against a workflow. The result has the workflow's dialect. */
  public Analysis checkInput(FileSource files, Path input, Analysis workflow) {
    Request request =
        Request.DEFAULT
            .as(Companion.of(Companion.Kind.INPUT, workflow))
            .withAsDocumented(workflow.asDocumented())
            .includingIgnored();
    // The workflow as it was analysed counts, whatever its file holds now.
    FileSource both = Overlay.of(workflow.file(), workflow.text(), files);
    Analysis checked =
        new AnalysisSession(this, both, workflow.boundary(), null)
            .analyze(input, request, null)
            .analysis();
    return new Analysis(
        input,
        checked.document(),
        workflow.dialect(),
        checked.asDocumented(),
        checked.model(),
        checked.findings(),
        checked.dependencies(),
        checked.exported(),
        checked.checkedUnits(),
        checked.unchecked(),
        checked.boundary(),
        checked.companion(),
        checked.uses());
  }

  /** Drops what is kept of a file, and of the files that only it needed. */
  public void forget(Path file) {
    opened.remove(file);
    Set<Path> needed = new HashSet<>();
    for (Kept kept : opened.values()) {
      needed.addAll(kept.analysis().dependencies());
    }
    included.keySet().retainAll(needed);
    derived.keySet().removeIf(question -> !needed.contains(question.subject()));
  }
}
