package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.util.List;
import java.util.Optional;

/** A type or an object of a scope, as it is written. Its {@code type_id} says which keys count. */
public record TypeDeclaration(Node node) {
  /** Empty if it is missing. */
  public String typeId() {
    return node.text("type_id").orElse("");
  }

  public Optional<Entry> typeIdEntry() {
    return node.entry("type_id");
  }

  /** The id of an object, or of the object that a ref names. */
  public Optional<Scalar> id() {
    return node.scalar("id");
  }

  public Optional<Scalar> namespace() {
    return node.scalar("namespace");
  }

  /** Whether it names a namespace to borrow from. */
  public boolean isBorrowed() {
    return !node.text("namespace").orElse("").isEmpty();
  }

  public Optional<Node> properties() {
    return node.get("properties");
  }

  public Optional<TypeDeclaration> items() {
    return under(node, "items");
  }

  /** The type of a map's values. */
  public Optional<TypeDeclaration> values() {
    return under(node, "values");
  }

  public Optional<Scalar> min() {
    return node.scalar("min");
  }

  public Optional<Scalar> max() {
    return node.scalar("max");
  }

  /** The members of a one-of. */
  public List<Entry> members() {
    return WorkflowMappings.firstEntries(node.get("types"));
  }

  public Optional<Entry> discriminator() {
    return node.entry("discriminator_field_name");
  }

  public Optional<Node> discriminatorInlined() {
    return node.get("discriminator_inlined");
  }

  static Optional<TypeDeclaration> under(Node owner, String key) {
    Optional<Node> type = owner.get(key);
    return type.isEmpty() ? Optional.empty() : Optional.of(new TypeDeclaration(type.get()));
  }
}
