package dev.flowsight.typecheck.zenflow.syntax;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A view of a workflow's tree, for the checker and the runner alike. */
public record Workflow(Section keys) {
  public static Workflow of(Path file, Node root) {
    return new Workflow(new Section(Merges.apply(root), file.toString().endsWith(".json")));
  }

  public List<ZenflowStep> steps() {
    return ZenflowStep.listIn(keys);
  }

  public Optional<Section> agent(String name) {
    return named("agents", name).map(agent -> new Section(agent, keys.json()));
  }

  /** The path that the {@code includes} registry gives for a name. */
  public Optional<String> included(String name) {
    return named("includes", name).orElse(null) instanceof Scalar path && !path.isNull()
        ? Optional.of(path.text())
        : Optional.empty();
  }

  /** An empty section if there are none. */
  public Section options() {
    Optional<Section> options = keys.section("options");
    return options.isPresent()
        ? options.get()
        : new Section(new Mapping(List.of(), Span.at(0), null, false, false), keys.json());
  }

  private Optional<Node> named(String key, String name) {
    Node found = null;
    for (Entry entry : keys.entries(key)) {
      found = entry.name().equals(name) ? entry.value() : found;
    }
    return Optional.ofNullable(found);
  }
}
