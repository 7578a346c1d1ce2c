package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Unchecked;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.syntax.BranchingSteps;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.structure.StructureCheck;
import java.util.ArrayList;
import java.util.List;

/** Compares the steps that 0.13 starts with those that a flow asks for. */
public final class StepStartRules {
  private StepStartRules() {}

  public static void check(FileContext file, Workflow flow) {
    if (!BranchingSteps.of(flow).exist()) {
      return;
    }
    List<Finding> findings = new ArrayList<>();
    try {
      StartModel model = new StartModel(file, flow);
      findings.addAll(new NeverStartedStepRule(file, model).findings());
      findings.addAll(new NeedlessStepRule(file, model).findings());
    } catch (DecisionDiagram.TooLarge e) {
      file.lower()
          .add(
              new Unchecked(
                  "key",
                  "steps",
                  false,
                  "it has too many conditions to tell which steps StepFlow 0.13 starts",
                  "",
                  StructureCheck.head(flow.node())));
    }
    for (Finding finding : findings) {
      file.lower().add(finding);
    }
  }
}
