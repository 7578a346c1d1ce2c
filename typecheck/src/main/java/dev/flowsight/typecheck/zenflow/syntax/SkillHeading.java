package dev.flowsight.typecheck.zenflow.syntax;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.structure.GoMapping;
import java.util.Optional;

/** The front matter of a skill's file. A text that it lacks is empty. */
public record SkillHeading(String name, String description) {
  public static final SkillHeading NONE = new SkillHeading("", "");

  /** Nothing if the text is not YAML. */
  public static Optional<SkillHeading> parse(String yaml) {
    Document document = Yaml.parse(yaml);
    Node root = document.root();
    return document.errors().isEmpty()
        ? Optional.of(
            new SkillHeading(
                GoMapping.text(root, "name").strip(), GoMapping.text(root, "description").strip()))
        : Optional.empty();
  }
}
