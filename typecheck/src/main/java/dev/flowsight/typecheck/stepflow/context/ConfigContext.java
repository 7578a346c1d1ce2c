package dev.flowsight.typecheck.stepflow.context;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.syntax.ConfigGeneration;
import dev.flowsight.typecheck.stepflow.syntax.ServedFlows;
import dev.flowsight.typecheck.stepflow.syntax.StepflowConfig;

/**
 * What all the checks of one config share.
 *
 * @param scope that of its plugins' symbols: empty for a file of its own
 */
public record ConfigContext(
    Lowering lower,
    StepflowConfig config,
    ConfigGeneration generation,
    ServedFlows flows,
    String scope) {
  public static ConfigContext of(Lowering lower, Node root, ServedFlows flows, String scope) {
    StepflowConfig config = new StepflowConfig(lower.file(), lower.document(), root);
    return new ConfigContext(lower, config, ConfigGeneration.of(config, flows), flows, scope);
  }

  public boolean isCurrent() {
    return generation == ConfigGeneration.CURRENT;
  }

  public SymbolId pluginId(String name) {
    return lower.id(SymbolId.Kind.PLUGIN, scope, name);
  }
}
