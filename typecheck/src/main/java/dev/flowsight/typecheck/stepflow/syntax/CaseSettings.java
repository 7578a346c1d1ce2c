package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The published docs' settings for test cases. With no node there are none. */
public record CaseSettings(@Nullable Node node) {
  public Optional<Scalar> timeout() {
    return node == null ? Optional.empty() : node.scalar("timeout");
  }

  public Optional<String> logLevel() {
    return node == null ? Optional.empty() : node.text("log_level");
  }
}
