package dev.flowsight.typecheck.stepflow.check;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.dialects.CompanionFormat;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.recognition.Likelihood;
import dev.flowsight.typecheck.stepflow.keys.StepflowConfigKeys;
import dev.flowsight.typecheck.stepflow.syntax.ConfigGeneration;
import dev.flowsight.typecheck.stepflow.syntax.ConfigPlugin;
import dev.flowsight.typecheck.stepflow.syntax.RouteRule;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The config of a StepFlow server: its plugins, and the routes to them. */
public final class StepflowConfigFormat implements CompanionFormat {
  @Override
  public Companion.Kind kind() {
    return Companion.Kind.CONFIG;
  }

  /** The server reads it as YAML, whatever its name. */
  @Override
  public YamlReader reader(Path file) {
    return YamlReader.SERDE_YAML;
  }

  /** A Kubernetes manifest that carries a config is often named after it. */
  @Override
  public Likelihood likelihood(Path file, Document document) {
    Node root = document.root();
    String name = String.valueOf(file.getFileName());
    boolean named =
        (name.startsWith("stepflow-config") || name.startsWith("stepflow_config"))
            && (name.endsWith(".yml") || name.endsWith(".yaml"));
    if (named && !root.has("apiVersion")) {
      return Likelihood.DECLARED;
    } else if (!root.has("plugins") && !root.has("routes")) {
      return Likelihood.NONE;
    }
    boolean typed = false;
    for (Entry plugin : root.entries("plugins")) {
      typed |= new ConfigPlugin(plugin.value()).hasKnownType();
    }
    boolean routed = false;
    for (Entry route : root.entries("routes")) {
      for (RouteRule rule : RouteRule.under(route)) {
        routed |= route.name().startsWith("/") && !rule.plugin().isEmpty();
      }
    }
    return typed && routed ? Likelihood.LIKELY : Likelihood.POSSIBLE;
  }

  @Override
  public Type keys() {
    return StepflowConfigKeys.of(ConfigGeneration.CURRENT).config();
  }

  @Override
  public void lower(Lowering lower, @Nullable Analysis workflow) {
    StepflowConfigCheck.checkFile(lower, workflow == null ? null : workflow.document().root());
  }
}
