package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Entries in file order, repeated keys included. {@code flow} means it is written in braces. */
public record Mapping(
    List<Entry> entries, Span span, @Nullable Tag tag, boolean flow, boolean broken)
    implements Node {
  @Override
  public Optional<Entry> entry(String key) {
    // By index: this is the checker's commonest call, and an iterator would be most of its cost.
    for (int i = 0, size = entries.size(); i < size; i++) {
      Entry entry = entries.get(i);
      if (entry.name().equals(key)) {
        return Optional.of(entry);
      }
    }
    return Optional.empty();
  }
}
