package dev.flowsight.typecheck.goflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.structure.StructureCheck;

/** A step without an id. goflow bears one such step, which nothing can name. */
public final class MissingStepIdRule {
  private MissingStepIdRule() {}

  public static void check(Lowering lower, GoflowStep step, boolean anotherLacksId) {
    Span head = StructureCheck.head(step.node());
    if (anotherLacksId) {
      lower.add(
          Finding.error(
              Code.MISSING_KEY, head, "the key \"id\" is missing, and only one step may lack it"));
    } else if (!step.hasMisspeltId()) {
      lower.add(
          Finding.warning(
              Code.MISSING_KEY, head, "the key \"id\" is missing, so nothing can name this step"));
    }
  }
}
