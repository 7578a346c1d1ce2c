package dev.flowsight.typecheck.jigspec.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import org.jspecify.annotations.Nullable;

/**
 * A field of {@code input} or of a short {@code output_schema}: a type's name, or a mapping about
 * it.
 */
public record ShorthandField(Entry entry) {
  public String name() {
    return entry.name();
  }

  /** Null if the type is not given by a name. */
  public @Nullable Scalar typeName() {
    return entry.value().get("type").orElse(entry.value()) instanceof Scalar name && !name.isNull()
        ? name
        : null;
  }

  public @Nullable Node defaultValue() {
    return entry.value().get("default").orElse(null);
  }

  /** A field is required unless it says not, or has a default. */
  public boolean isRequired() {
    return defaultValue() == null
        && !entry.value().text("required").orElse("").equalsIgnoreCase("false");
  }
}
