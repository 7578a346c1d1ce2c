package dev.flowsight.runner.goflow.values;

import dev.flowsight.runner.go.GoText;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep.Condition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tests an earlier step's output. The first operator that is not empty decides. */
public final class ConditionEvaluator {
  private ConditionEvaluator() {}

  public static boolean holds(Condition condition, PromptFiller prompts) {
    String output = prompts.outputs().getOrDefault(condition.step(), "");
    if (!condition.contains().isEmpty()) {
      return output.contains(prompts.fillIfDocumented(condition.contains()));
    }
    if (!condition.notContains().isEmpty()) {
      return !output.contains(prompts.fillIfDocumented(condition.notContains()));
    }
    if (!condition.equalTo().isEmpty()) {
      return same(output, prompts.fillIfDocumented(condition.equalTo()));
    }
    return !prompts.documented()
        || condition.notEquals().isEmpty()
        || !same(output, prompts.fillIfDocumented(condition.notEquals()));
  }

  public static List<String> texts(@Nullable Condition test) {
    return test == null
        ? List.of()
        : List.of(test.contains(), test.notContains(), test.equalTo(), test.notEquals());
  }

  private static boolean same(String one, String other) {
    return GoText.trim(one).equals(GoText.trim(other));
  }
}
