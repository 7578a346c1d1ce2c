package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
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
    /** The code of a failed result. */
    public Optional<Scalar> errorCode() {
      return outcome.get("error").flatMap(error -> error.scalar("code"));
    }

    /** What only a release before 0.12 reads: a code that is a number, or a skipped outcome. */
    public Optional<Scalar> oldPart() {
      return errorCode()
          .filter(code -> SerdeYaml.scalar(code) instanceof Long)
          .or(() -> outcome.scalar("outcome").filter(word -> word.text().equals("skipped")));
    }

    public Optional<Node> result() {
      return outcome.get("result");
    }

    /** A fault in the call, as against a failed result. */
    public Optional<String> fault() {
      return outcome.text("error");
    }
  }
}
