package dev.flowsight.typecheck.jigspec.syntax;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import org.jspecify.annotations.Nullable;

/** The keys of an {@code ai} step. */
public record AiSettings(Node node) {
  /** The key of {@link #maxRounds}, for messages. */
  public static final String MAX_ROUNDS = "max_attempts";

  public @Nullable Scalar prompt() {
    return node.scalar("prompt").orElse(null);
  }

  public @Nullable Node tools() {
    return node.get("tools").orElse(null);
  }

  /** The most rounds of tool calls. Retries are a matter of the config. */
  public @Nullable Node maxRounds() {
    return node.get(MAX_ROUNDS).orElse(null);
  }

  public @Nullable Node outputSchema() {
    return node.get("output_schema").orElse(null);
  }

  public @Nullable Node categories() {
    return node.get("categories").orElse(null);
  }
}
