package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A component of a plugin of type {@code mock}. */
public record MockComponent(Entry entry) {
  /** With the leading slash, which its key may lack. */
  public String path() {
    return (entry.name().startsWith("/") ? "" : "/") + entry.name();
  }

  public ComponentSchemas schemas() {
    return new ComponentSchemas(entry.value());
  }

  public List<Behavior> behaviors() {
    List<Behavior> behaviors = new ArrayList<>();
    for (Entry behavior : entry.value().entries("behaviors")) {
      behaviors.add(new Behavior(behavior.key(), behavior.value()));
    }
    return behaviors;
  }

  /** What it answers to one whole input. {@code outcome} has the shape that upstream prints. */
  public record Behavior(Node input, Node outcome) {
    public Optional<Node> result() {
      return outcome.get("result");
    }

    /** A fault in the call, as against a failed result. */
    public Optional<String> fault() {
      return outcome.text("error");
    }
  }
}
