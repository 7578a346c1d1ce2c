package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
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
}
