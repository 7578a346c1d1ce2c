package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import java.util.Optional;

/** The mapping under a {@code !oneof} tag. */
public record OneOfMapping(Node node) {
  /** Empty if it is missing. */
  public String discriminator() {
    return node.text("discriminator").orElse("");
  }

  public Optional<Entry> options() {
    return node.entry("one_of");
  }

  /** The options under the key that only the published docs have. */
  public Optional<Entry> documentedOptions() {
    return node.entry("options");
  }
}
