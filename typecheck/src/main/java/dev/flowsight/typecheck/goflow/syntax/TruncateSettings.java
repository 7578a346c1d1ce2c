package dev.flowsight.typecheck.goflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.structure.GoMapping;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@code truncate} under {@code config} or {@code output}. It has an effect only as documented.
 */
public record TruncateSettings(Entry entry) {
  public static final List<String> STRATEGIES = List.of("chars", "lines", "tokens");

  static @Nullable TruncateSettings in(Node section) {
    Entry entry = section.entry("truncate").orElse(null);
    return entry == null ? null : new TruncateSettings(entry);
  }

  public String strategy() {
    return GoMapping.text(entry.value(), "strategy");
  }

  public @Nullable Scalar strategyScalar() {
    return GoMapping.scalar(entry.value(), "strategy");
  }

  public int limit() {
    return GoMapping.integer(entry.value(), "limit");
  }

  public @Nullable Scalar limitScalar() {
    return GoMapping.scalar(entry.value(), "limit");
  }
}
