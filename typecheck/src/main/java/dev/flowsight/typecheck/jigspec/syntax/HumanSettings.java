package dev.flowsight.typecheck.jigspec.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import org.jspecify.annotations.Nullable;

/** The keys of a {@code human/approve} or {@code human/input} step. */
public record HumanSettings(Node node) {
  public @Nullable Scalar message() {
    return node.scalar("message").orElse(null);
  }

  public @Nullable Node data() {
    return node.get("data").orElse(null);
  }

  public @Nullable Scalar timeout() {
    return node.scalar("timeout").orElse(null);
  }

  public @Nullable Node choices() {
    return node.get("choices").orElse(null);
  }

  public @Nullable Scalar multi() {
    return node.scalar("multi").orElse(null);
  }

  public @Nullable Entry multiEntry() {
    return node.entry("multi").orElse(null);
  }
}
