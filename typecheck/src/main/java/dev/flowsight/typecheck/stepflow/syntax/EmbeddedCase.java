package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A test case or an example that is written in the flow's own file. */
public record EmbeddedCase(Node node, Grammar grammar) {
  static List<EmbeddedCase> all(List<Node> items, Grammar grammar) {
    List<EmbeddedCase> cases = new ArrayList<>(items.size());
    for (Node item : items) {
      cases.add(new EmbeddedCase(item, grammar));
    }
    return cases;
  }

  /** Empty if it has none. */
  public String name() {
    return node.text("name").orElse("");
  }

  /** Where the case is pointed at: its name, or else all of it. */
  public Node label() {
    return node.get("name").orElse(node);
  }

  public Optional<Node> input() {
    return node.get("input");
  }

  /** The expected outcome, in the shape that upstream prints. */
  public Optional<Node> output() {
    return node.get("output");
  }

  public boolean isMeantToFail() {
    return output().flatMap(output -> output.text("outcome")).orElse("").equals("failed")
        || node.has("expected_outcome");
  }

  public Optional<Scalar> errorCode() {
    return error().flatMap(error -> error.scalar("code"));
  }

  public boolean hasErrorMessage() {
    Optional<Node> error = error();
    return error.isPresent() && error.get().has("message");
  }

  private Optional<Node> error() {
    return output().flatMap(output -> output.get("error"));
  }

  public TestConfigKeys config() {
    return new TestConfigKeys(node, grammar);
  }

  /** What {@code stepflow_config} holds, whether or not it counts. */
  public Optional<Node> writtenConfig() {
    return node.get("stepflow_config");
  }

  /** The settings for this case alone. */
  public CaseSettings settings() {
    return new CaseSettings(node.get("config_overrides").orElse(null));
  }
}
