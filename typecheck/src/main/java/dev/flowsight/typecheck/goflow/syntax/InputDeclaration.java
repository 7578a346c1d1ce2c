package dev.flowsight.typecheck.goflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.structure.GoMapping;

/** One entry of {@code inputs}. */
public record InputDeclaration(Entry entry) {
  public String name() {
    return entry.name();
  }

  public String description() {
    return GoMapping.text(entry.value(), "description");
  }

  /** goflow takes empty text for no default. */
  public String defaultValue() {
    return GoMapping.text(entry.value(), "default");
  }

  /** Whether a default is written and is empty. */
  public boolean hasEmptyDefault() {
    return GoMapping.given(entry.value(), "default") instanceof Scalar value
        && value.text().isEmpty();
  }

  /** The docs require every input for which no default is written. */
  public boolean isRequiredByDocs() {
    return GoMapping.given(entry.value(), "default") == null;
  }
}
