package dev.flowsight.typecheck.arcaflow.context;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.keys.ScopeTypes;
import dev.flowsight.typecheck.arcaflow.keys.StepType;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Model;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The files that foreach steps run: where they are, and their types. */
public final class SubWorkflows {
  private static final int HIGHEST_CONTEXT = 3;

  /** Every {@code workflow} path in a file and in its sub-workflows, as it is written. */
  public record Paths(Set<String> written) {}

  private final Lowering lower;

  SubWorkflows(Lowering lower) {
    this.lower = lower;
  }

  StepSignature signature(ArcaflowStep step) {
    String id = step.id();
    Optional<Analysis> loaded = load(step.subWorkflow().map(Scalar::text).orElse(""));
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

  public Paths paths(Collection<ArcaflowStep> steps) {
    Set<String> all = new TreeSet<>();
    for (ArcaflowStep step : steps) {
      Optional<String> written = step.subWorkflow().map(Scalar::text);
      if (written.isPresent()
          && load(written.get()).map(Analysis::exported).orElse(null) instanceof Paths inner) {
        all.add(written.get());
        all.addAll(inner.written());
      }
    }
    return new Paths(all);
  }

  private Optional<Analysis> load(String written) {
    Path base = baseFolder(written);
    return isFile(base, written)
            && lower.files().workflow(base.resolve(written).normalize())
                instanceof Included.Loaded loaded
        ? Optional.of(loaded.analysis())
        : Optional.empty();
  }

  /** Paths start at the top workflow's folder, which may be above this file's. */
  public Path baseFolder(String written) {
    Path folder = lower.folder();
    for (int up = 0; folder != null && up <= HIGHEST_CONTEXT; up++, folder = folder.getParent()) {
      if (isFile(folder, written)) {
        return folder;
      }
    }
    return lower.folder();
  }

  public boolean isFile(Path folder, String written) {
    try {
      return lower.files().kind(folder.resolve(written).normalize()) == FileSource.Kind.FILE;
    } catch (InvalidPathException e) {
      return false;
    }
  }
}
