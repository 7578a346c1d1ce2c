package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.typecheck.arcaflow.keys.StageInput;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import java.util.List;

/** Finds a list of conditions under {@code stop_if}, which stops the step whatever they say. */
public final class StopIfListRule {
  private StopIfListRule() {}

  public static void check(Lowering lower, ArcaflowStep step) {
    TaggedValue stopIf = step.values().get(StageInput.STOP_IF);
    for (TaggedValue item :
        stopIf instanceof TaggedValue.Items list ? list.items() : List.<TaggedValue>of()) {
      if (item instanceof TaggedValue.Expr && !ArcaflowStep.isEvent(item)) {
        lower.add(
            Finding.warning(
                    Code.INEFFECTIVE_VALUE,
                    item.node().span(),
                    "a list under stop_if stops the step once all its items have values, even false ones")
                .withHelp("write one expression, with && or ||"));
      }
    }
  }
}
