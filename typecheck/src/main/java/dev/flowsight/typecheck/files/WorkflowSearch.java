package dev.flowsight.typecheck.files;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;

/** Which folders a search for workflows enters, and which files it reads. */
public final class WorkflowSearch {
  private static final Set<String> SKIPPED =
      Set.of(".git", ".flowsight", "node_modules", ".venv", "venv", "__pycache__");

  /** Marks the record of a run, whose copy of the workflow is neither to be checked nor edited. */
  private static final String RUN_RECORD = "workflow.meta.json";

  private WorkflowSearch() {}

  /** False for what tools make: dependencies, caches and the records of runs. */
  public static boolean holdsSources(Path folder) {
    return !SKIPPED.contains(String.valueOf(folder.getFileName()))
        && Disk.FILES.kind(folder.resolve(RUN_RECORD)) == FileSource.Kind.MISSING;
  }

  /** Whether the name is that of a YAML or JSON file, in any case. */
  public static boolean isData(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.endsWith(".yaml") || name.endsWith(".yml") || name.endsWith(".json");
  }
}
