package dev.flowsight.typecheck.zenflow.syntax;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** The top of a workflow file. */
public final class Workflow extends Section {
  private Workflow(Node root, boolean json) {
    super(root, json, ZenflowKeys.WORKFLOW);
  }

  public static Workflow of(Path file, Node root) {
    return new Workflow(Merges.apply(root), file.toString().endsWith(".json"));
  }

  public String name() {
    return nameKey().text();
  }

  public SectionKey nameKey() {
    return key("name");
  }

  public SectionKey descriptionKey() {
    return key("description");
  }

  public OptionalInt version() {
    return versionKey().integer();
  }

  public SectionKey versionKey() {
    return key("version");
  }

  public SectionKey agentsKey() {
    return key("agents");
  }

  public SectionKey includesKey() {
    return key("includes");
  }

  public SectionKey stepsKey() {
    return key("steps");
  }

  public List<ZenflowStep> steps() {
    return ZenflowStep.listUnder(stepsKey(), isJson(), false);
  }

  /** By name, in the file's order. Of two with one name, the last counts. */
  public Map<String, AgentSection> agents() {
    Map<String, AgentSection> agents = new LinkedHashMap<>();
    for (Entry entry : agentsKey().entries()) {
      agents.put(entry.name(), new AgentSection(entry, isJson()));
    }
    return agents;
  }

  /**
   * The path that {@code includes} gives for a step's {@code include}, or else that text itself.
   */
  public String pathIncludedBy(ZenflowStep step) {
    String name = step.include();
    Node found = null;
    for (Entry entry : includesKey().entries()) {
      found = entry.name().equals(name) ? entry.value() : found;
    }
    return found instanceof Scalar path && !path.isNull() ? path.text() : name;
  }

  /** An empty section if there are none. */
  public OptionsSection options() {
    return new OptionsSection(
        key("options").value() instanceof Mapping given
            ? given
            : new Mapping(List.of(), Span.at(0), null, false, false),
        isJson());
  }
}
