package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Node;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The steps of a flow that have a part in its choices.
 *
 * @param tested those that an {@code $if} or a condition for skipping reads
 * @param optional those in a variable's default, or before the last item of a {@code $coalesce}
 */
public record BranchingSteps(Set<String> tested, Set<String> optional) {
  public static BranchingSteps of(Workflow flow) {
    BranchingSteps found = new BranchingSteps(new HashSet<>(), new HashSet<>());
    Grammar grammar = flow.grammar();
    for (StepflowStep step : flow.steps()) {
      step.skipCondition().ifPresent(entry -> found.tested.addAll(grammar.stepsIn(entry.value())));
      step.input().ifPresent(entry -> found.collect(entry.value(), grammar));
    }
    flow.output().ifPresent(entry -> found.collect(entry.value(), grammar));
    return found;
  }

  public boolean exist() {
    return !tested.isEmpty() || !optional.isEmpty();
  }

  private void collect(Node node, Grammar grammar) {
    ExpressionForm form = grammar.form(node);
    if (form == ExpressionForm.LITERAL) {
      return;
    } else if (form == ExpressionForm.IF) {
      tested.addAll(grammar.stepsIn(new FlowExpression(node, form).operand()));
    } else if (form == ExpressionForm.VARIABLE) {
      optional.addAll(grammar.stepsIn(node));
    } else if (form == ExpressionForm.COALESCE) {
      List<Node> items = new FlowExpression(node, form).operand().items();
      for (int i = 0; i < items.size() - 1; i++) {
        optional.addAll(grammar.stepsIn(items.get(i)));
      }
    }
    for (Node part : FlowExpression.partsOf(node)) {
      collect(part, grammar);
    }
  }
}
