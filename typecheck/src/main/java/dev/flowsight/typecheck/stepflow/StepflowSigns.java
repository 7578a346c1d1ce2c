package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.recognition.Likelihood;
import dev.flowsight.typecheck.recognition.Sign;
import dev.flowsight.typecheck.stepflow.syntax.ConfigPlugin;
import dev.flowsight.typecheck.stepflow.syntax.RouteRule;
import java.nio.file.Path;
import java.util.List;

/** How a flow, a component's schema and a config are told from other files. */
final class StepflowSigns {
  private StepflowSigns() {}

  static List<Sign> signs() {
    return List.of(
        Sign.declared("schema").whereText(url -> url.startsWith("https://stepflow.org/schemas/")),
        Sign.likely("component").whereText(path -> path.startsWith("/builtin/")),
        Sign.likely("component", "id", "input"),
        Sign.likely("$from"),
        Sign.likely("$step"),
        Sign.likely("$input"),
        Sign.likely("$variable"),
        Sign.likely("$coalesce"),
        Sign.possible("component", "id"),
        Sign.possible("component").whereText(path -> path.startsWith("/")));
  }

  static List<String> formerKeys() {
    return List.of(
        "inputSchema",
        "input_schema",
        "outputSchema",
        "output_schema",
        "skipIf",
        "skip_if",
        "on_error");
  }

  static boolean isSchema(Node root) {
    return !root.has("steps")
        && (root.has("input_schema")
            || root.has("output_schema")
            || root.has("inputSchema")
            || root.has("outputSchema"));
  }

  /** The config for tests is {@code stepflow-config.test.yml}. */
  static boolean isConfigName(String name) {
    return name.startsWith("stepflow-config.") || name.startsWith("stepflow_config.");
  }

  /** A Kubernetes manifest that carries a config is often named after it. */
  static Likelihood asConfig(Path file, Node root) {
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
}
