package dev.flowsight.typecheck.stepflow.check;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.context.ConfigContext;
import dev.flowsight.typecheck.stepflow.keys.ConfigPluginKeys;
import dev.flowsight.typecheck.stepflow.syntax.ConfigPlugin;
import dev.flowsight.typecheck.stepflow.syntax.RouteRule;
import dev.flowsight.typecheck.stepflow.syntax.StepflowConfig;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import java.util.HashSet;
import java.util.Set;

/** A config's plugins as symbols, and the rules of its routes as references to them. */
record PluginSymbols(ConfigContext context) {
  void declare() {
    Lowering lower = context.lower();
    StepflowConfig config = context.config();
    Set<String> used = new HashSet<>();
    for (Entry route : config.routeEntries()) {
      for (RouteRule rule : RouteRule.under(route)) {
        if (rule.pluginLabel() instanceof Scalar name && name != rule.node()) {
          used.add(name.text());
          // What is not text has a finding already.
          boolean isName = !name.broken() && SerdeYaml.scalar(name) instanceof String;
          lower.add(
              Reference.to(context.pluginId(name.text()), name.textSpan())
                  .whenMissing(isName ? Severity.ERROR : null));
        }
      }
    }
    Node plugins = config.root().get("plugins").orElse(null);
    if (plugins == null
        || plugins.broken()
        || !(plugins instanceof Mapping || (plugins instanceof Scalar empty && empty.isAbsent()))) {
      lower.add(new Gap(SymbolId.Kind.PLUGIN, context.scope(), StructureCheck.head(config.root())));
    }
    boolean tellsUnused = config.hasSoundRoutes() && lower.document().errors().isEmpty();
    for (Entry entry : config.root().entries("plugins")) {
      String type = new ConfigPlugin(entry.value()).type();
      lower.add(
          Symbol.of(context.pluginId(entry.name()), entry.nameSpan(), entry.span(), Type.UNKNOWN)
              .described(type, ConfigPluginKeys.helpOf(type)));
      if (entry.key().broken()) {
        lower.add(new Gap(SymbolId.Kind.PLUGIN, context.scope(), entry.nameSpan()));
      } else if (tellsUnused && !used.contains(entry.name())) {
        lower.add(
            Finding.hint(
                    Code.UNUSED_PLUGIN,
                    entry.nameSpan(),
                    "no route leads to the plugin " + Spelling.quote(entry.name()))
                .withMark(Finding.Mark.UNUSED));
      }
    }
  }
}
