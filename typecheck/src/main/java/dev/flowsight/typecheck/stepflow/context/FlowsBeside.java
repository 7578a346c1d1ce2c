package dev.flowsight.typecheck.stepflow.context;

import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.dialects.WorkflowSearch;
import dev.flowsight.typecheck.incremental.Derivation;
import dev.flowsight.typecheck.incremental.TrackedFiles;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.stepflow.syntax.ServedFlows;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The flows in a config's folder, which tell what release the config is for. */
public final class FlowsBeside {
  /** A crowded folder is judged by its first files. */
  private static final int MOST_FILES = 100;

  private static final long LARGEST_FILE = 2 * 1024 * 1024;

  private enum Reading implements Derivation<ServedFlows> {
    ONCE;

    @Override
    public ServedFlows derive(Path file, String text) {
      return text.contains("$") || text.contains("component")
          ? ServedFlows.of(Yaml.parse(text).root())
          : ServedFlows.NONE;
    }
  }

  private FlowsBeside() {}

  public static ServedFlows of(Lowering config) {
    TrackedFiles files = config.files();
    List<Path> others = new ArrayList<>();
    for (Path other : files.list(config.folder())) {
      if (WorkflowSearch.isData(other) && !other.equals(config.file())) {
        others.add(other);
      }
    }
    Collections.sort(others);
    ServedFlows flows = ServedFlows.NONE;
    for (Path other : others.subList(0, Math.min(others.size(), MOST_FILES))) {
      if (files.size(other) <= LARGEST_FILE) {
        flows = flows.and(files.derive(other, Reading.ONCE).orElse(ServedFlows.NONE));
      }
    }
    return flows;
  }
}
