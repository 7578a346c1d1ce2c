package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.typecheck.arcaflow.keys.StageInput;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.ResultDependency;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import dev.flowsight.typecheck.arcaflow.syntax.Workflow;
import java.util.IdentityHashMap;
import java.util.Map;

/** Which values can be built in a run where one step is disabled and nothing goes wrong. */
final class DisabledStepScenario {
  private static final int LONGEST_CHAIN = 200;

  private final Map<String, ArcaflowStep> steps;
  private final String disabled;
  private final Map<TaggedValue, Boolean> known = new IdentityHashMap<>();
  private int depth;

  /** {@code disabled} is the step's id, or empty for a run in which every step is enabled. */
  DisabledStepScenario(Workflow workflow, String disabled) {
    this.steps = workflow.steps();
    this.disabled = disabled;
  }

  String disabled() {
    return disabled;
  }

  boolean isPossible(TaggedValue value) {
    if (value instanceof TaggedValue.Expr expr) {
      return expr.need() != TaggedValue.Need.REQUIRED
          || expr.dependencies().stream().allMatch(this::isPossible);
    }
    return value instanceof TaggedValue.OneOf
        ? value.children().stream().anyMatch(this::isPossible)
        : value.children().stream().allMatch(this::isPossible);
  }

  /** Whatever is in doubt counts as possible. */
  boolean isPossible(ResultDependency result) {
    ArcaflowStep step = steps.get(result.step());
    if (step == null) {
      return true;
    }
    return switch (result.stage()) {
      case "crashed", "deploy_failed", "failed" -> false;
      case "enabling" -> isFed(step, StageInput.ENABLED);
      case "disabled" ->
          step.values().containsKey(StageInput.ENABLED) && isFed(step, StageInput.ENABLED);
      case "starting", "outputs" ->
          !step.id().equals(disabled)
              && step.values().keySet().stream()
                  .allMatch(key -> key == StageInput.STOP_IF || isFed(step, key));
      default -> true;
    };
  }

  private boolean isFed(ArcaflowStep step, StageInput input) {
    TaggedValue value = step.values().get(input);
    if (value == null) {
      return true;
    }
    Boolean earlier = known.putIfAbsent(value, true);
    if (earlier != null || depth == LONGEST_CHAIN) {
      return earlier == null || earlier;
    }
    depth++;
    boolean fed = isPossible(value);
    depth--;
    known.put(value, fed);
    return fed;
  }
}
