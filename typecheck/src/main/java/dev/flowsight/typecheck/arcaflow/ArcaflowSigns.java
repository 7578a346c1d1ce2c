package dev.flowsight.typecheck.arcaflow;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.recognition.Sign;
import java.util.List;

/** How an Arcaflow workflow is told from other YAML. */
final class ArcaflowSigns {
  private ArcaflowSigns() {}

  static List<Sign> all() {
    return List.of(
        // A plugin's schema has such an input too, beside "outputs".
        Sign.likely("input", "steps").where(ArcaflowSigns::isScope),
        Sign.likely("input", "version").where(ArcaflowSigns::isScope),
        Sign.likely("deployment_type", "src"),
        Sign.likely("kind", "workflow").whereText("foreach"::equals),
        Sign.likely("steps").where(ArcaflowSigns::hasTag),
        Sign.likely("outputs").where(ArcaflowSigns::hasTag),
        Sign.possible("version", "steps").whereText("v0.2.0"::equals),
        Sign.possible("plugin", "input"),
        Sign.possible("plugin").where(plugin -> plugin.has("src")));
  }

  private static boolean isScope(Node node) {
    return node.has("root") && node.has("objects");
  }

  private static boolean hasTag(Node node) {
    for (Entry entry : node.entries()) {
      if (hasTag(entry.value())) {
        return true;
      }
    }
    for (Node item : node.items()) {
      if (hasTag(item)) {
        return true;
      }
    }
    return Tags.isTagged(node);
  }
}
