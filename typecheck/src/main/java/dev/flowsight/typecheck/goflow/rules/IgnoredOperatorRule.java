package dev.flowsight.typecheck.goflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.goflow.syntax.StepCondition;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;

/** An operator of a condition that goflow ignores, or a condition that has none. */
public final class IgnoredOperatorRule {
  private IgnoredOperatorRule() {}

  public static void check(Lowering lower, StepCondition condition) {
    String deciding = null;
    for (StepCondition.Operator operator : StepCondition.Operator.known(lower.asDocumented())) {
      Entry entry = condition.operandEntry(operator);
      // A null beside another operator is just a key left blank.
      if (entry == null
          || !(entry.value() instanceof Scalar operand)
          || (operand.isNull() && condition.decidingOperator(true) != null)) {
        continue;
      }
      String name = Spelling.quote(entry.name());
      if (condition.operand(operator).isEmpty()) {
        lower.add(
            Finding.warning(
                Code.INEFFECTIVE_VALUE,
                entry.nameSpan(),
                name + " is empty, so goflow ignores it"));
      } else if (deciding != null) {
        lower.add(
            Finding.warning(
                Code.CONFLICTING_KEYS,
                entry.nameSpan(),
                name + " is ignored, because " + deciding + " decides alone"));
      } else {
        deciding = name;
        if (operator == StepCondition.Operator.NOT_EQUALS) {
          lower.add(
              DocsOnly.accepted(
                  entry.nameSpan(),
                  "goflow itself ignores \"not_equals\", and always runs this step"));
        }
      }
    }
    Node keys = condition.entry().value();
    // With a second key, that key has a finding of its own.
    if (keys.entries().size() == 1 && condition.stepNode() != null && !keys.broken()) {
      lower.add(
          Finding.warning(
                  Code.MISSING_KEY,
                  condition.entry().nameSpan(),
                  "this condition has no operator, so the step always runs")
              .withHelp("add \"contains\", \"not_contains\" or \"equals\""));
    }
  }
}
