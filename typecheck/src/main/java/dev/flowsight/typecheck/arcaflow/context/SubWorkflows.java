package dev.flowsight.typecheck.arcaflow.context;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.arcaflow.keys.ScopeTypes;
import dev.flowsight.typecheck.arcaflow.keys.StepType;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.Workflow;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.incremental.Derivation;
import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Model;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The files that foreach steps run: where they are, and their types. */
public final class SubWorkflows {
  private static final int HIGHEST_CONTEXT = 3;
  private static final Derivation<List<String>> LOOPS = SubWorkflows::loopsIn;

  /**
   * What a file tells the workflows that loop over it.
   *
   * @param paths every {@code workflow} path in it and in its sub-workflows, as it is written
   * @param success the value of its {@code success} output
   */
  public record Exports(Set<String> paths, RuntimeValue success) {}

  private final Lowering lower;

  SubWorkflows(Lowering lower) {
    this.lower = lower;
  }

  StepSignature signature(ArcaflowStep step) {
    String id = step.id();
    Optional<Analysis> loaded = load(step.subWorkflow().map(Scalar::text).orElse(""));
    if (loaded.isEmpty()) {
      return new StepSignature.Loop(
          id, Type.UNKNOWN, StepType.SOME_OBJECT, RuntimeValue.unknown(), null);
    }
    Model model = loaded.get().model();
    Type success = model.outputs().getOrDefault("success", StepType.SOME_OBJECT);
    boolean inferred = success instanceof Type.Struct struct && struct.rest() == null;
    return new StepSignature.Loop(
        id,
        model.input(),
        inferred ? ScopeTypes.scopeOf((Type.Struct) success) : success,
        loaded.get().exported() instanceof Exports exports && loaded.get().errors().isEmpty()
            ? exports.success()
            : RuntimeValue.unknown(),
        loaded.get().file());
  }

  public Exports exports(Collection<ArcaflowStep> steps, RuntimeValue success) {
    Set<String> all = new TreeSet<>();
    for (ArcaflowStep step : steps) {
      Optional<String> written = step.subWorkflow().map(Scalar::text);
      if (written.isPresent()
          && load(written.get()).map(Analysis::exported).orElse(null) instanceof Exports inner) {
        all.add(written.get());
        all.addAll(inner.paths());
      }
    }
    return new Exports(all, success);
  }

  /** Whether a file in this one's folder, or in a folder above where paths may start, runs it. */
  boolean isLoopedOver() {
    Path folder = lower.folder();
    for (int up = 0; folder != null && up <= HIGHEST_CONTEXT; up++, folder = folder.getParent()) {
      for (Path file : lower.files().list(folder)) {
        if (file.toString().matches("(?s).*\\.ya?ml")) {
          for (String written : lower.files().derive(file, LOOPS).orElse(List.of())) {
            Path base = baseFolder(folder, written);
            if (isFile(base, written) && base.resolve(written).normalize().equals(lower.file())) {
              return true;
            }
          }
        }
      }
    }
    return false;
  }

  private static List<String> loopsIn(Path file, String text) {
    List<String> paths = new ArrayList<>();
    if (text.contains("foreach")) {
      for (ArcaflowStep step : new Workflow(Yaml.parse(text).root(), false).steps().values()) {
        step.subWorkflow().ifPresent(path -> paths.add(path.text()));
      }
    }
    return paths;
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
    return baseFolder(lower.folder(), written);
  }

  private Path baseFolder(Path own, String written) {
    Path folder = own;
    for (int up = 0; folder != null && up <= HIGHEST_CONTEXT; up++, folder = folder.getParent()) {
      if (isFile(folder, written)) {
        return folder;
      }
    }
    return own;
  }

  public boolean isFile(Path folder, String written) {
    try {
      return lower.files().kind(folder.resolve(written).normalize()) == FileSource.Kind.FILE;
    } catch (InvalidPathException e) {
      return false;
    }
  }
}
