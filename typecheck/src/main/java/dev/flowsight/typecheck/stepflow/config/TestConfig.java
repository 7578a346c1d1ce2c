package dev.flowsight.typecheck.stepflow.config;

import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import java.util.List;
import java.util.Optional;

/** Finds the config that a flow's {@code test} section, or one of its cases, chooses. */
public final class TestConfig {
  private TestConfig() {}

  /** A mapping is the config itself, and a scalar is its path from the flow's folder. */
  public static Optional<Node> chosenBy(Node owner, Grammar grammar) {
    Optional<Scalar> file = owner.scalar("configFile");
    if (grammar.isNew() && file.isPresent() && !file.get().isNull()) {
      return Optional.of(file.get());
    }
    for (String key : List.of("config", "stepflow_config")) {
      Node value = owner.get(key).orElse(null);
      if (value instanceof Mapping
          || (grammar.documented() && value instanceof Scalar path && !path.isNull())) {
        return Optional.of(value);
      }
    }
    return Optional.empty();
  }
}
