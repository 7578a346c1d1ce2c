package dev.flowsight.typecheck.zenflow.context;

import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.dialects.WorkflowSearch;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.incremental.Derivation;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.zenflow.syntax.Workflow;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import dev.flowsight.typecheck.zenflow.values.PromptText;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The workflows that include a file. They hand the include step's dependencies to its steps that
 * have none. An include must be inside its parent's folder, so they are beside the file or above.
 */
final class ParentWorkflows {
  private static final int FOLDERS = 4;
  private static final int MOST_FILES = 500;

  /** For each file that a workflow includes, the steps that it hands down. */
  private record InheritedSteps(Map<Path, Set<String>> steps) {}

  private enum IncludeScan implements Derivation<InheritedSteps> {
    INSTANCE;

    @Override
    public InheritedSteps derive(Path file, String text) {
      Map<Path, Set<String>> handed = new HashMap<>();
      if (!text.contains("include")) {
        return new InheritedSteps(handed);
      }
      Workflow workflow = Workflow.of(file, Yaml.parse(text).root());
      List<ZenflowStep> steps = new ArrayList<>(workflow.steps());
      for (ZenflowStep step : workflow.steps()) {
        steps.addAll(step.innerSteps());
      }
      for (ZenflowStep step : steps) {
        String written = workflow.pathIncludedBy(step);
        if (!written.isEmpty()) {
          try {
            handed
                .computeIfAbsent(file.resolveSibling(written).normalize(), path -> new HashSet<>())
                .addAll(step.intendedDependencyIds());
          } catch (InvalidPathException e) {
            // That workflow's own check reports it.
          }
        }
      }
      return new InheritedSteps(handed);
    }
  }

  private ParentWorkflows() {}

  /** The ids that any of them hands down. It reads whole folders, so ask only before a finding. */
  static Set<String> inheritedSteps(Lowering lower) {
    Set<String> ids = new HashSet<>();
    int files = 0;
    Path folder = lower.folder();
    for (int up = 0; up < FOLDERS && folder != null; up++, folder = folder.getParent()) {
      for (Path other : lower.files().upward().list(folder)) {
        if (mayBeWorkflow(lower, other) && files++ < MOST_FILES) {
          lower
              .files()
              .upward()
              .derive(other, IncludeScan.INSTANCE)
              .ifPresent(handed -> ids.addAll(handed.steps().getOrDefault(lower.file(), Set.of())));
        }
      }
      if (lower.files().upward().kind(folder.resolve(".git")) != FileSource.Kind.MISSING) {
        break;
      }
    }
    return ids;
  }

  private static boolean mayBeWorkflow(Lowering lower, Path file) {
    return WorkflowSearch.isData(file)
        && !file.equals(lower.file())
        && lower.files().upward().size(file) <= PromptText.LARGEST_FILE;
  }
}
