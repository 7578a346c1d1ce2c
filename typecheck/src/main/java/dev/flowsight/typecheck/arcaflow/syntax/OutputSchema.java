package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import java.util.Optional;

/** An entry of {@code outputSchema}, whose key is the id of an output. */
public record OutputSchema(Entry entry) {
  public Optional<ScopeDeclaration> scope() {
    Optional<Node> scope = entry.value().get("schema");
    return scope.isEmpty() ? Optional.empty() : Optional.of(new ScopeDeclaration(scope.get()));
  }

  /** Whether the output means that the run failed. */
  boolean isError() {
    return Scalars.bool(entry.value().text("error").orElse("")).orElse(false);
  }
}
