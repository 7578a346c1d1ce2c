package dev.flowsight.runner.jigspec;

import dev.flowsight.runner.DialectRuntime;
import dev.flowsight.runner.Flag;
import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.inputs.InputShape;
import dev.flowsight.runner.jigspec.plan.JigSpecInput;
import dev.flowsight.runner.jigspec.plan.JigSpecOptions;
import dev.flowsight.runner.jigspec.plan.Plan;
import dev.flowsight.runner.jigspec.run.WorkflowRun;
import dev.flowsight.typecheck.jigspec.keys.JigSpecKeys;
import dev.flowsight.typecheck.jigspec.syntax.Workflow;
import java.io.IOException;
import java.util.List;

/** JigSpec's {@code run}, as far as its published docs describe it. */
public final class JigSpecRuntime implements DialectRuntime {
  @Override
  public String dialect() {
    return JigSpecKeys.LANGUAGE;
  }

  @Override
  public List<Flag> flags() {
    return JigSpecOptions.flags();
  }

  @Override
  public InputShape inputShape(Run run) {
    return JigSpecInput.shape(Workflow.ofChecked(run.analysis().document().root()))
        .remarking(
            "\"flowsight run --input-file\" takes this file. JigSpec's own --input-file takes only JSON.");
  }

  @Override
  public Outcome run(Run run) throws IOException, InterruptedException {
    return new WorkflowRun(run, Plan.of(run)).run();
  }
}
