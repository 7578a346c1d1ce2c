package dev.flowsight.typecheck.arcaflow.context;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.keys.ScopeTypes;
import dev.flowsight.typecheck.arcaflow.keys.StepType;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Model;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The files that foreach steps run: finding them, their types, and what is wrong with them. */
public final class SubWorkflows {
  private static final int HIGHEST_CONTEXT = 3;

  /** Every {@code workflow} path in a file and in its sub-workflows, as it is written. */
  public record Paths(Set<String> written) {}

  private final Lowering lower;

  SubWorkflows(Lowering lower) {
    this.lower = lower;
  }

  StepSignature source(String id, String written) {
    Optional<Analysis> loaded = load(written);
    if (loaded.isEmpty()) {
      return new StepSignature.Loop(id, Type.UNKNOWN, StepType.SOME_OBJECT, null);
    }
    Model model = loaded.get().model();
    Type success = model.outputs().getOrDefault("success", StepType.SOME_OBJECT);
    boolean inferred = success instanceof Type.Struct struct && struct.rest() == null;
    return new StepSignature.Loop(
        id,
        model.input(),
        inferred ? ScopeTypes.scopeOf((Type.Struct) success) : success,
        loaded.get().file());
  }

  public Paths paths(Collection<Entry> steps) {
    Set<String> all = new TreeSet<>();
    for (Entry step : steps) {
      Optional<String> written = step.value().text("workflow");
      if (written.isPresent()
          && load(written.get()).map(Analysis::exported).orElse(null) instanceof Paths inner) {
        all.add(written.get());
        all.addAll(inner.written());
      }
    }
    return new Paths(all);
  }

  public void check(Scalar name) {
    Span span = name.textSpan();
    String written = name.text();
    Path context = context(written);
    Optional<Path> path = FilePathCheck.resolve(lower, context, written, span);
    if (written.isEmpty() || name.broken() || name.tag() != null) {
      return;
    } else if (path.isEmpty()) {
      lower.add(
          Finding.error(
              Code.UNREADABLE_FILE, span, Spelling.quote(written) + " cannot be a file's name"));
      return;
    }
    Included included = lower.files().workflow(path.get());
    if (included instanceof Included.Unreadable unreadable) {
      lower.add(
          FilePathCheck.unreadable(
              lower, Severity.ERROR, path.get(), written, span, unreadable.reason()));
    } else if (included instanceof Included.Recursive recursive) {
      List<String> names =
          recursive.chain().stream().map(file -> String.valueOf(file.getFileName())).toList();
      lower.add(
          Finding.error(
              Code.RECURSIVE_INCLUDE,
              span,
              "this workflow would run itself without end: " + String.join(" -> ", names)));
    } else if (included instanceof Included.Loaded loaded) {
      fault(loaded.analysis(), context, name).ifPresent(lower::add);
    }
  }

  private Optional<Finding> fault(Analysis sub, Path context, Scalar name) {
    String quoted = Spelling.quote(name.text());
    Span span = name.textSpan();
    for (Finding error : sub.errors()) {
      // The engine holds only the top workflow to a version.
      if (!error.is(Code.UNSUPPORTED_VERSION)) {
        int line = new Lines(sub.text()).lineOf(error.span().start()) + 1;
        return Optional.of(
            Finding.error(
                Code.BROKEN_INCLUDE,
                span,
                quoted + " has an error on line " + line + ": " + error.message()));
      }
    }
    if (!sub.model().outputs().containsKey("success")) {
      return Optional.of(
          Finding.error(
              Code.UNKNOWN_OUTPUT,
              span,
              quoted + " has no output named \"success\", which foreach needs"));
    }
    for (String inner :
        sub.exported() instanceof Paths paths ? paths.written() : Set.<String>of()) {
      if (!isFile(context, inner)) {
        return Optional.of(
            Finding.error(
                    Code.BROKEN_INCLUDE,
                    span,
                    quoted
                        + " runs "
                        + Spelling.quote(inner)
                        + ", which does not exist from this folder")
                .withHelp(
                    "at every depth, the engine looks for sub-workflows from the folder of the top workflow"));
      }
    }
    return sub.model().outputs().containsKey("error")
        ? Optional.of(
            Finding.warning(
                    Code.ENGINE_DEFECT,
                    span,
                    "the engine counts an item that ends in the \"error\" output of "
                        + quoted
                        + " as a success")
                .withHelp(
                    "its data then stands among the results; without that output, the item fails"))
        : Optional.empty();
  }

  private Optional<Analysis> load(String written) {
    Path context = context(written);
    return isFile(context, written)
            && lower.files().workflow(context.resolve(written).normalize())
                instanceof Included.Loaded loaded
        ? Optional.of(loaded.analysis())
        : Optional.empty();
  }

  /** Paths start at the top workflow's folder, which may be above this file's. */
  private Path context(String written) {
    Path folder = lower.folder();
    for (int up = 0; folder != null && up <= HIGHEST_CONTEXT; up++, folder = folder.getParent()) {
      if (isFile(folder, written)) {
        return folder;
      }
    }
    return lower.folder();
  }

  private boolean isFile(Path folder, String written) {
    try {
      return lower.files().kind(folder.resolve(written).normalize()) == FileSource.Kind.FILE;
    } catch (InvalidPathException e) {
      return false;
    }
  }
}
