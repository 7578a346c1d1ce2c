package dev.flowsight.typecheck.jigspec.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys of a {@code code} step. */
public record CodeSettings(Node node) {
  /** The JavaScript of a step that has passed the check. */
  public Scalar source() {
    return node.scalar("run").orElseThrow();
  }

  public @Nullable Node outputs() {
    return node.get("outputs").orElse(null);
  }

  public List<Node> outputNames() {
    return node.items("outputs");
  }

  /** A list under {@code output}, in a step that lacks {@code outputs}. */
  public @Nullable Entry outputsInSingular() {
    Entry output = node.has("outputs") ? null : node.entry("output").orElse(null);
    return output != null && output.value() instanceof Sequence ? output : null;
  }
}
