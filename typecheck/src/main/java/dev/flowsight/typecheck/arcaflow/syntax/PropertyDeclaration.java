package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A property of an object in a scope, as it is written. */
public record PropertyDeclaration(Node node) {
  public Optional<TypeDeclaration> type() {
    return TypeDeclaration.under(node, "type");
  }

  public Optional<Scalar> defaultText() {
    return node.scalar("default");
  }

  public Optional<Entry> disabled() {
    return node.entry("disabled");
  }

  /** Whether it has the key {@code required}, true or false. */
  public boolean statesRequired() {
    return node.has("required");
  }

  /** Its {@code required_if} and {@code required_if_not}, where it has them. */
  public List<Entry> requirements() {
    return present("required_if", "required_if_not");
  }

  /** The entries whose items name other properties of the same object. */
  public List<Entry> siblingLists() {
    return present("required_if", "required_if_not", "conflicts");
  }

  private List<Entry> present(String... keys) {
    List<Entry> entries = new ArrayList<>();
    for (String key : keys) {
      Optional<Entry> entry = node.entry(key);
      if (entry.isPresent()) {
        entries.add(entry.get());
      }
    }
    return entries;
  }
}
