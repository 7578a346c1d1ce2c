package dev.flowsight.runner.goflow.plan;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.goflow.syntax.GoflowConfig;
import dev.flowsight.typecheck.goflow.syntax.Workflow;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A checked workflow, ready to run.
 *
 * @param steps in file order
 * @param initialMemory empty if the run has no shared memory
 */
public record Plan(
    Workflow workflow,
    GoflowOptions options,
    boolean asDocumented,
    List<PlannedStep> steps,
    Map<String, String> inputs,
    Optional<String> initialMemory) {

  /** Refuses a run whose agents, inputs or files are wanting. */
  public static Plan of(Run run) {
    Workflow workflow = Workflow.of(run.analysis().document().root());
    GoflowOptions options = GoflowOptions.of(run.options().flags());
    List<PlannedStep> steps = StepPlanner.plan(run, workflow, options);
    Map<String, String> inputs = TextInputs.read(run, workflow, steps, options);
    return new Plan(
        workflow,
        options,
        run.analysis().asDocumented(),
        steps,
        inputs,
        readInitialMemory(run, workflow.config().sharedMemory()));
  }

  /** The inputs that are absolute paths of folders, which upstream opens to the agents' tools. */
  public List<String> inputFolders() {
    return inputs.values().stream()
        .filter(value -> new File(value).isAbsolute() && new File(value).isDirectory())
        .distinct()
        .toList();
  }

  private static Optional<String> readInitialMemory(Run run, GoflowConfig.MemorySettings memory) {
    if (!run.analysis().asDocumented() || !memory.enabled()) {
      return Optional.empty();
    }
    List<String> parts = new ArrayList<>(List.of(memory.initialContent()));
    String file = memory.initialFile();
    if (!file.isEmpty()) {
      Content content = Disk.FILES.read(run.options().file().resolveSibling(file));
      parts.add(Refusal.unlessReadable(file, content).text().stripTrailing());
    }
    parts.removeIf(String::isEmpty);
    return Optional.of(String.join("\n", parts));
  }
}
