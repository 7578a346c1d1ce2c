package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.ConfigContext;
import dev.flowsight.typecheck.stepflow.syntax.ConfigGeneration;
import dev.flowsight.typecheck.stepflow.syntax.ConfigPlugin;
import dev.flowsight.typecheck.stepflow.syntax.MockComponent;
import dev.flowsight.typecheck.stepflow.syntax.RouteRule;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import java.util.List;
import java.util.Map;

/** A setting of a plugin or a rule that has the right shape, and yet fails or does nothing. */
public final class PluginSettingRule {
  private PluginSettingRule() {}

  public static void check(ConfigContext context) {
    Lowering lower = context.lower();
    Map<String, ConfigPlugin> plugins = context.config().plugins();
    for (ConfigPlugin plugin : plugins.values()) {
      for (Entry variable : plugin.isQueue() ? plugin.env() : List.<Entry>of()) {
        if (variable.value() instanceof Scalar value && value.text().contains("${")) {
          lower.add(
              Finding.warning(
                      Code.INEFFECTIVE_VALUE,
                      value.textSpan(),
                      "a "
                          + plugin.type()
                          + " plugin does not replace variables, so the worker gets this text as it is")
                  .withHelp("the worker inherits the server's variables without being given them"));
        }
      }
      for (MockComponent mock :
          plugin.isMock() && context.isCurrent() ? plugin.mocks() : List.<MockComponent>of()) {
        MockLoadRule.check(lower, mock);
      }
    }
    for (Entry route :
        context.generation() == ConfigGeneration.OLD
            ? List.<Entry>of()
            : context.config().routeEntries()) {
      for (RouteRule rule : RouteRule.under(route)) {
        ConfigPlugin plugin = plugins.get(rule.plugin());
        if (plugin != null && plugin.hasKnownType()) {
          checkRule(lower, rule, plugin);
        }
      }
    }
  }

  private static void checkRule(Lowering lower, RouteRule rule, ConfigPlugin plugin) {
    checkParameter(lower, rule, plugin, "queueName", "grpc");
    checkParameter(lower, rule, plugin, "stream", "nats");
    if (plugin.type().equals("nats")
        && !rule.node().has("stream")
        && !plugin.node().has("stream")) {
      lower.add(
          Finding.error(
              Code.MISSING_KEY,
              rule.pluginLabel().span(),
              "neither this rule nor its plugin names a \"stream\", so every call fails"));
    }
  }

  private static void checkParameter(
      Lowering lower, RouteRule rule, ConfigPlugin plugin, String key, String type) {
    Entry entry = rule.node().entry(key).orElse(null);
    if (entry != null && !plugin.type().equals(type)) {
      lower.add(
          Finding.warning(
              Code.IGNORED_KEY,
              entry.nameSpan(),
              "only a " + type + " plugin reads " + Spelling.quote(key)));
    } else if (entry != null && !(SerdeYaml.of(entry.value()) instanceof String)) {
      lower.add(
          Finding.warning(
              Code.IGNORED_KEY,
              entry.nameSpan(),
              Spelling.quote(key) + " is ignored unless it is text"));
    }
  }
}
