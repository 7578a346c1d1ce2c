package dev.flowsight.parser.yaml;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Applies {@code <<} keys, for the languages whose engines do. */
public final class Merges {
  /** Merged forms of the nodes that changed, so that an alias stays the very node it names. */
  private final Map<Node, Node> changed = new IdentityHashMap<>();

  private Merges() {}

  /**
   * Puts the entries that each {@code <<} names in its place. A mapping's own keys win, then the
   * earlier source. A {@code <<} whose value is no mapping or list of mappings stays as it is.
   * Parts without merges are returned as the same instances.
   */
  public static Node apply(Node node) {
    return new Merges().merged(node);
  }

  @SuppressWarnings("ReferenceEquality")
  private Node merged(Node node) {
    if (node instanceof Scalar) {
      return node;
    }
    Node known = changed.isEmpty() ? null : changed.get(node);
    if (known != null) {
      return known;
    }
    Node result = node instanceof Mapping mapping ? mapping(mapping) : sequence((Sequence) node);
    if (result != node) {
      changed.put(node, result);
    }
    return result;
  }

  @SuppressWarnings("ReferenceEquality")
  private Node sequence(Sequence sequence) {
    List<Node> items = null;
    for (int i = 0; i < sequence.items().size(); i++) {
      Node item = merged(sequence.items().get(i));
      if (item != sequence.items().get(i)) {
        items = items == null ? new ArrayList<>(sequence.items()) : items;
        items.set(i, item);
      }
    }
    return items == null
        ? sequence
        : new Sequence(
            List.copyOf(items),
            sequence.span(),
            sequence.tag(),
            sequence.flow(),
            sequence.broken());
  }

  @SuppressWarnings("ReferenceEquality")
  private Node mapping(Mapping mapping) {
    List<Entry> entries = null;
    for (int i = 0; i < mapping.entries().size(); i++) {
      Entry entry = mapping.entries().get(i);
      Node value = merged(entry.value());
      if (value != entry.value() || isMerge(entry)) {
        entries = entries == null ? new ArrayList<>(mapping.entries()) : entries;
        entries.set(i, new Entry(entry.key(), value));
      }
    }
    return entries == null ? mapping : spliced(mapping, entries);
  }

  private static Mapping spliced(Mapping mapping, List<Entry> entries) {
    Set<String> taken = new HashSet<>();
    for (Entry entry : entries) {
      taken.add(entry.name());
    }
    List<Entry> result = new ArrayList<>();
    boolean broken = mapping.broken();
    for (Entry entry : entries) {
      if (!isMerge(entry)) {
        result.add(entry);
        continue;
      }
      for (Node source : sources(entry)) {
        broken |= source.broken();
        for (Entry inherited : source.entries()) {
          if (taken.add(inherited.name())) {
            result.add(inherited);
          }
        }
      }
    }
    return new Mapping(List.copyOf(result), mapping.span(), mapping.tag(), mapping.flow(), broken);
  }

  /** Whether the key is {@code <<}, with a mapping or a list of mappings as its value. */
  public static boolean isMerge(Entry entry) {
    if (!(entry.key() instanceof Scalar key)
        || !key.text().equals("<<")
        || key.style() != Scalar.Style.PLAIN) {
      return false;
    }
    for (Node source : sources(entry)) {
      if (!(source instanceof Mapping) && !source.broken()) {
        return false;
      }
    }
    return true;
  }

  private static List<Node> sources(Entry merge) {
    return merge.value() instanceof Sequence list ? list.items() : List.of(merge.value());
  }
}
