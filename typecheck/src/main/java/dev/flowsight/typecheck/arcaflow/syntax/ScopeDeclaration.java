package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.values.YamlAsText;
import java.util.Optional;

/** A scope as it is written: the input, an output's schema, or a type of either. */
public record ScopeDeclaration(Node node) {
  public Optional<Scalar> root() {
    return node.scalar("root");
  }

  /** The key of the root object; empty if it is missing. */
  public String rootKey() {
    return node.text("root").orElse("");
  }

  /** The mapping that holds the objects by their keys. */
  public Optional<Node> objects() {
    return node.get("objects");
  }

  public Optional<TypeDeclaration> rootObject() {
    Node object = objects().isEmpty() ? null : objects().get().get(rootKey()).orElse(null);
    return object == null ? Optional.empty() : Optional.of(new TypeDeclaration(object));
  }

  /** The scope as plain data, from which its type is read. */
  public Object plain() {
    return YamlAsText.ofWorkflow(node);
  }
}
