package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A mapping read as an expression of this form, which is never {@link ExpressionForm#DATA}. */
public record FlowExpression(Node node, ExpressionForm form) {
  /** The reserved key and its value. */
  public Entry opener() {
    return node.entry(form.key()).orElseThrow();
  }

  public Node operand() {
    return opener().value();
  }

  public Optional<Entry> thenBranch() {
    return node.entry("then");
  }

  public Optional<Entry> elseBranch() {
    return node.entry("else");
  }

  /** The values inside a list or a mapping that is plain data. */
  public static List<Node> partsOf(Node data) {
    List<Node> parts = new ArrayList<>(data.items());
    for (Entry entry : data.entries()) {
      parts.add(entry.value());
    }
    return parts;
  }
}
