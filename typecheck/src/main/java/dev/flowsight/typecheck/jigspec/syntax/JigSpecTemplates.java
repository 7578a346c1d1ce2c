package dev.flowsight.typecheck.jigspec.syntax;

import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.names.Naming;

/** How templates, and the names in them, are written. */
public final class JigSpecTemplates {
  /** A name that follows a dot. */
  public static final Naming DOTTED_NAME =
      new Naming("[A-Za-z0-9_-]+", "hold only ASCII letters, digits, \"_\" and \"-\"");

  public static final Naming STEP_NAME =
      new Naming(
          "[A-Za-z_][A-Za-z0-9_-]*",
          "start with a letter or \"_\", and hold only ASCII letters, digits, \"_\" and \"-\"");

  private JigSpecTemplates() {}

  /** Whether a template starts in this text, well-formed or not. */
  public static boolean occurIn(Scalar value) {
    return value.text().contains("{{");
  }

  /** Whether YAML has read an unquoted template as a mapping whose key is a mapping. */
  public static boolean isUnquoted(Node value) {
    return value instanceof Mapping mapping
        && mapping.flow()
        && value.entries().size() == 1
        && value.entries().get(0).key() instanceof Mapping;
  }
}
