package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.recognition.Sign;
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
}
