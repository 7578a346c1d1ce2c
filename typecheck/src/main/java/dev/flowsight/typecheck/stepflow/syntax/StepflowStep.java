package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One item of a flow's {@code steps}. */
public record StepflowStep(Node node, Grammar grammar) {
  /** Empty if it has none. */
  public String id() {
    return node.text("id").orElse("");
  }

  public Optional<Scalar> writtenId() {
    return node.scalar("id");
  }

  /** Where the step is pointed at: its id, or else all of it. */
  public Node label() {
    return node.get("id").orElse(node);
  }

  public Optional<Entry> component() {
    return node.entry("component");
  }

  /** Nothing if the component is missing or computed. */
  public Optional<String> componentPath() {
    return node.text("component");
  }

  public Optional<Entry> input() {
    return node.entry("input");
  }

  /** The condition for being skipped. */
  public Optional<Entry> skipCondition() {
    return grammar.firstGiven(
        node, grammar.isNew() && !grammar.documented() ? null : "skipIf", "skip_if", "skip");
  }

  public boolean mustExecute() {
    return grammar.generation().atLeast(Generation.MID)
        && node.text("mustExecute").orElse("").equalsIgnoreCase("true");
  }

  public boolean hasMustExecuteKey() {
    return node.has("mustExecute");
  }

  public ErrorPolicy errorPolicy() {
    return ErrorPolicy.of(grammar.firstGiven(node, "onError", "on_error").orElse(null), grammar);
  }

  public Optional<FlowSchema> inputSchema() {
    return FlowSchema.underKey(node, grammar, "input");
  }

  public Optional<FlowSchema> outputSchema() {
    return FlowSchema.underKey(node, grammar, "output");
  }

  /** Its own, or else the one in its metadata; empty if there is none. */
  public String description() {
    return node.text("description")
        .or(() -> node.get("metadata").flatMap(data -> data.text("description")))
        .orElse("");
  }

  /** The values that decide when it can start. */
  public List<Node> awaitedValues() {
    List<Node> values = new ArrayList<>();
    skipCondition().ifPresent(entry -> values.add(entry.value()));
    component().ifPresent(entry -> values.add(entry.value()));
    input().ifPresent(entry -> values.add(entry.value()));
    return values;
  }

  /** The steps that it names, also under keys that are ignored and reported as such. */
  public Set<String> namedSteps() {
    Set<String> names = new LinkedHashSet<>();
    for (Entry entry : node.entries()) {
      if (!entry.name().equals("metadata")) {
        names.addAll(grammar.stepsIn(entry.value()));
      }
    }
    return names;
  }
}
