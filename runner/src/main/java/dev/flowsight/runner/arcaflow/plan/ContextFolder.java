package dev.flowsight.runner.arcaflow.plan;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.Workflow;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.model.Analysis;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The folder from which a run finds every sub-workflow, at any depth. The check cannot know it, and
 * looks first beside the file that names one.
 */
public final class ContextFolder {
  private final RunOptions options;
  private final ArcaflowOptions flags;
  private final Map<Path, Content> asRun = new HashMap<>();
  private final Set<Path> seen = new HashSet<>();

  /** The files that the run reads, which must be checked as they are. */
  private final Set<Path> running = new HashSet<>();

  private final Set<Path> chain = new HashSet<>();

  private ContextFolder(RunOptions options) {
    this.options = options;
    this.flags = ArcaflowOptions.of(options);
  }

  /**
   * The file that a foreach step names. The engine's context is the current folder unless it is
   * given, so its form of the command looks there before it looks beside the workflow.
   */
  static Path resolve(RunOptions options, ArcaflowOptions flags, String written) {
    Path here = options.directory().resolve(written).normalize();
    return flags
        .context()
        .map(folder -> options.resolve(Path.of(folder).resolve(written)))
        .orElseGet(
            () ->
                flags.isEngineForm() && Files.exists(here)
                    ? here
                    : options.file().resolveSibling(written).normalize());
  }

  /**
   * The text of each sub-workflow, under the path at which the check would find another or none.
   */
  public static Map<Path, Content> filesAsRun(RunOptions options, Analysis workflow) {
    var folder = new ContextFolder(options);
    folder.visit(workflow.file(), workflow.file(), workflow.document().root());
    folder.asRun.keySet().removeAll(folder.running);
    return folder.asRun;
  }

  private void visit(Path file, Path checkedAt, Node root) {
    running.add(file);
    if (seen.add(checkedAt) && chain.add(file)) {
      for (ArcaflowStep step : new Workflow(root, false).steps().values()) {
        try {
          step.subWorkflow().ifPresent(written -> follow(checkedAt, written.text()));
        } catch (InvalidPathException noFileName) {
          // The check reports it.
        }
      }
      chain.remove(file);
    }
  }

  private void follow(Path from, String written) {
    Path file = resolve(options, flags, written);
    if (Disk.FILES.read(file) instanceof Content.Text content) {
      Node root = Yaml.parse(content.text()).root();
      visit(file, file, root);
      Path beside = from.resolveSibling(written).normalize();
      if (!beside.equals(file)
          && (flags.context().isPresent() || flags.isEngineForm() || Files.exists(beside))) {
        asRun.put(beside, content);
        visit(file, beside, root);
      }
    }
  }
}
