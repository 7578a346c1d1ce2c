package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.util.Optional;

/** The {@code input} of a step that calls a built-in, as it is written. */
public record BuiltinArguments(Node node) {
  public Optional<Entry> data() {
    return node.entry("data");
  }

  /** Whether {@code put_blob} is told that its data is a flow. */
  public boolean storesFlow() {
    Node type = node.get("blob_type").orElse(null);
    return type != null
        && type.get(ExpressionForm.LITERAL.key()).orElse(type) instanceof Scalar word
        && word.text().equals("flow");
  }

  public Optional<Node> blobId() {
    return node.get("blob_id");
  }

  public Optional<Node> flowId() {
    return node.get("flow_id");
  }

  /** The flow of {@code eval} or {@code map}. */
  public Optional<Entry> workflow() {
    return node.entry("workflow");
  }

  /** The flow of {@code iterate}. */
  public Optional<Entry> iteratedFlow() {
    return node.entry("flow");
  }

  /** What {@code eval} gives to its flow. */
  public Optional<Entry> input() {
    return node.entry("input");
  }

  public Optional<Entry> items() {
    return node.entry("items");
  }

  public Optional<Entry> initialInput() {
    return node.entry("initial_input");
  }
}
