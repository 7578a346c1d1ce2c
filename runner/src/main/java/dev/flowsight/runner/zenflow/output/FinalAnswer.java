package dev.flowsight.runner.zenflow.output;

import dev.flowsight.runner.zenflow.values.StepProduct;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The one text that zenflow prints as the result of a run. */
public final class FinalAnswer {
  private FinalAnswer() {}

  /** The text of the last listed step that completed and that nothing depends on. */
  public static String of(List<ZenflowStep> steps, Map<String, StepProduct> outputs) {
    Set<String> needed = new HashSet<>();
    steps.forEach(step -> needed.addAll(step.dependsOn()));
    String answer = "";
    for (ZenflowStep step : steps) {
      StepProduct output = outputs.get(step.id());
      if (!needed.contains(step.id())
          && output != null
          && output.completed()
          && !output.content().isEmpty()) {
        answer = output.content();
      }
    }
    return answer;
  }

  /** Between two rules, as upstream prints it; nothing for an empty answer. */
  public static String framed(String answer) {
    return answer.isEmpty()
        ? ""
        : "── Final answer " + "─".repeat(21) + "\n" + answer + "\n" + "─".repeat(37) + "\n";
  }
}
