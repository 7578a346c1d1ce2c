package dev.flowsight.typecheck.jigspec.syntax;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import org.jspecify.annotations.Nullable;

/** A step's {@code when}: it runs only if a file of another step holds this value. */
public record StepGate(Node node) {
  public @Nullable Scalar file() {
    return node.scalar("file").orElse(null);
  }

  public @Nullable Scalar value() {
    return node.scalar("value").orElse(null);
  }
}
