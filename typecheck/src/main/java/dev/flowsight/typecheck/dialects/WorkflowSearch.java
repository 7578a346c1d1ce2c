package dev.flowsight.typecheck.dialects;

import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;

/** Which folders a search for workflows enters, and which files it reads. */
public final class WorkflowSearch {
  private static final Set<String> SKIPPED =
      Set.of(".git", ".flowsight", "node_modules", ".venv", "venv", "__pycache__");

  private WorkflowSearch() {}

  /** False for what tools make: dependencies, caches and the records of runs. */
  public static boolean holdsSources(Path folder) {
    if (SKIPPED.contains(String.valueOf(folder.getFileName()))) {
      return false;
    }
    for (Dialect dialect : Dialects.all()) {
      for (String marker : dialect.runRecordFiles()) {
        if (Disk.FILES.kind(folder.resolve(marker)) != FileSource.Kind.MISSING) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether the name is that of a YAML or JSON file, in any case. */
  public static boolean isData(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.endsWith(".yaml") || name.endsWith(".yml") || name.endsWith(".json");
  }

  public static boolean isJson(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".json");
  }

  public static boolean isMarkdown(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".md");
  }
}
