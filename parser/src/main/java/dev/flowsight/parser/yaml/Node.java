package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A YAML value. Scalars stay text, because each language resolves them in its own way. An alias is
 * the very node that it names, so its span is the anchor's; {@link Document#aliases} has the uses.
 */
public sealed interface Node permits Scalar, Mapping, Sequence {
  /** The value's own text, with quotes or brackets but without tag, anchor or trailing blanks. */
  Span span();

  @Nullable Tag tag();

  /** Whether recovery guessed at this node itself, so that its text or its entries may be wrong. */
  boolean broken();

  default boolean hasTag(String name) {
    Tag tag = tag();
    return tag != null && tag.name().equals(name);
  }

  /** The entries of a mapping; none for anything else. */
  default List<Entry> entries() {
    return List.of();
  }

  /** The items of a sequence; none for anything else. */
  default List<Node> items() {
    return List.of();
  }

  /** The first entry with this key. */
  default Optional<Entry> entry(String key) {
    return Optional.empty();
  }

  default boolean has(String key) {
    return entry(key).isPresent();
  }

  default Optional<Node> get(String key) {
    Optional<Entry> entry = entry(key);
    return entry.isPresent() ? Optional.of(entry.get().value()) : Optional.empty();
  }

  default Optional<Scalar> scalar(String key) {
    return get(key).orElse(null) instanceof Scalar found ? Optional.of(found) : Optional.empty();
  }

  default Optional<String> text(String key) {
    return get(key).orElse(null) instanceof Scalar found
        ? Optional.of(found.text())
        : Optional.empty();
  }

  /** The entries of the mapping under this key; none if it is absent or something else. */
  default List<Entry> entries(String key) {
    Optional<Node> value = get(key);
    return value.isPresent() ? value.get().entries() : List.of();
  }

  /** The items of the sequence under this key; none if it is absent or something else. */
  default List<Node> items(String key) {
    Optional<Node> value = get(key);
    return value.isPresent() ? value.get().items() : List.of();
  }
}
