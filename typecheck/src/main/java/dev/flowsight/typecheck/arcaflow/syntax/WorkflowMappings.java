package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Questions about any mapping of a workflow. */
public final class WorkflowMappings {
  private WorkflowMappings() {}

  /** The entries that count: of a repeated key, the engine reads only the first. */
  public static List<Entry> firstEntries(Node mapping) {
    Set<String> seen = new HashSet<>();
    List<Entry> entries = new ArrayList<>();
    for (Entry entry : mapping.entries()) {
      if (seen.add(entry.name())) {
        entries.add(entry);
      }
    }
    return entries;
  }

  public static List<Entry> firstEntries(Optional<Node> mapping) {
    return mapping.isPresent() ? firstEntries(mapping.get()) : List.of();
  }

  /** Whether broken YAML may hide entries of this mapping, or of one inside it. */
  public static boolean isDamaged(Node node) {
    for (Entry entry : node.entries()) {
      if (entry.key().broken() || isDamaged(entry.value())) {
        return true;
      }
    }
    return node.broken() && !(node instanceof Scalar);
  }
}
