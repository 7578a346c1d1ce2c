package dev.flowsight.typecheck.stepflow;

import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.stepflow.syntax.Declared;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;

/** Checks an input file against the schema of the flow that it is for. */
final class InputCheck {
  private InputCheck() {}

  static void check(Lowering input, Analysis workflow) {
    Workflow flow = Workflow.of(workflow).orElse(null);
    if (flow != null) {
      Declared.Plain schema = flow.inputSchema().map(Declared::plain).orElse(Declared.Plain.NONE);
      new DataCheck(input, flow.grammar())
          .input(input.root(), schema, workflow.model().input(), Severity.ERROR);
    }
  }
}
