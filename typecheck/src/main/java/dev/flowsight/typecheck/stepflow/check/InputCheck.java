package dev.flowsight.typecheck.stepflow.check;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.stepflow.syntax.FlowSchema;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;

/** Checks an input file against the schema of the flow that it is for. */
public final class InputCheck {
  private InputCheck() {}

  public static void check(Lowering lower, Node input, Analysis workflow) {
    Workflow flow = Workflow.of(workflow).orElse(null);
    if (flow != null) {
      FlowSchema.Plain schema =
          flow.inputSchema().map(FlowSchema::plain).orElse(FlowSchema.Plain.NONE);
      new PlainDataCheck(lower, flow.grammar())
          .checkInput(input, schema, workflow.model().input(), Severity.ERROR);
    }
  }
}
