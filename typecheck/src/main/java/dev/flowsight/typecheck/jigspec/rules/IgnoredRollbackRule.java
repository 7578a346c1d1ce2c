package dev.flowsight.typecheck.jigspec.rules;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.syntax.Workflow;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;

/** {@code on_error: rollback}, which the docs list and JigSpec does not implement. */
public final class IgnoredRollbackRule {
  private IgnoredRollbackRule() {}

  public static void check(Lowering lower, Workflow workflow) {
    Scalar policy = workflow.onError();
    if (policy != null && policy.text().equals("rollback")) {
      lower.add(
          Finding.warning(
              Code.INEFFECTIVE_VALUE,
              policy.textSpan(),
              "JigSpec does not implement \"rollback\", so nothing is undone"));
    }
  }
}
