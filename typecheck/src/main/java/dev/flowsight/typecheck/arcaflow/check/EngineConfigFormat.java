package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.keys.DeployerKeys;
import dev.flowsight.typecheck.arcaflow.keys.EngineConfigKeys;
import dev.flowsight.typecheck.dialects.CompanionFormat;
import dev.flowsight.typecheck.dialects.WorkflowSearch;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.recognition.Likelihood;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The engine's config file, which may have any name. */
public final class EngineConfigFormat implements CompanionFormat {
  @Override
  public Companion.Kind kind() {
    return Companion.Kind.CONFIG;
  }

  @Override
  public YamlReader reader(Path file) {
    return YamlReader.GO_YAML;
  }

  @Override
  public Likelihood likelihood(Path file, Document document) {
    Node root = document.root();
    boolean allKnown =
        root instanceof Mapping || (root instanceof Scalar begun && !begun.text().contains(" "));
    for (Entry entry : root.entries()) {
      String key = entry.name();
      if (key.equals(EngineConfigKeys.LOGGED_OUTPUTS)
          || (key.startsWith("depl") && namesADeployer(entry.value()))) {
        return Likelihood.LIKELY;
      }
      allKnown &= key.equals(EngineConfigKeys.DEPLOYERS) || key.equals("log");
    }
    return allKnown && WorkflowSearch.isData(file) ? Likelihood.POSSIBLE : Likelihood.NONE;
  }

  private static boolean namesADeployer(Node deployers) {
    if (deployers.has(DeployerKeys.NAME)
        || List.of("docker", "podman", "kubernetes", "python")
            .contains(deployers.text("type").orElse(""))) {
      return true;
    }
    for (Entry entry : deployers.entries()) {
      if (entry.value().has(DeployerKeys.NAME)
          || ((entry.name().equals("image") || entry.name().equals("python"))
              && entry.value() instanceof Mapping)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Type keys() {
    return EngineConfigKeys.ROOT;
  }

  @Override
  public void lower(Lowering lower, @Nullable Analysis workflow) {
    new EngineConfigCheck(lower).run();
  }
}
