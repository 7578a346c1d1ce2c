package dev.flowsight.runner.goflow.values;

import dev.flowsight.typecheck.goflow.syntax.StepCondition;
import dev.flowsight.typecheck.values.GoText;

/** Tests an earlier step's output. */
public final class ConditionEvaluator {
  private ConditionEvaluator() {}

  public static boolean holds(StepCondition condition, PromptFiller prompts) {
    StepCondition.Operator operator = condition.decidingOperator(prompts.documented());
    if (operator == null) {
      return true;
    }
    String output = prompts.outputs().getOrDefault(condition.step(), "");
    String operand = prompts.fillIfDocumented(condition.operand(operator));
    return switch (operator) {
      case CONTAINS -> output.contains(operand);
      case NOT_CONTAINS -> !output.contains(operand);
      case EQUALS -> same(output, operand);
      case NOT_EQUALS -> !same(output, operand);
    };
  }

  private static boolean same(String one, String other) {
    return GoText.trim(one).equals(GoText.trim(other));
  }
}
