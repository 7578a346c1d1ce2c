package dev.flowsight.runner.goflow;

import dev.flowsight.runner.DialectRuntime;
import dev.flowsight.runner.Flag;
import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.goflow.plan.GoflowOptions;
import dev.flowsight.runner.goflow.plan.Plan;
import dev.flowsight.runner.goflow.plan.TextInputs;
import dev.flowsight.runner.goflow.run.WorkflowRun;
import dev.flowsight.runner.inputs.InputShape;
import dev.flowsight.typecheck.goflow.keys.GoflowKeys;
import java.util.List;

/** goflow's {@code run}. */
public final class GoflowRuntime implements DialectRuntime {
  @Override
  public String dialect() {
    return GoflowKeys.LANGUAGE;
  }

  @Override
  public List<Flag> flags() {
    return GoflowOptions.flags();
  }

  @Override
  public InputShape inputShape(Run run) {
    return TextInputs.shape(run)
        .remarking(
            "\"flowsight run --input-file\" takes this file. goflow itself takes only --inputs NAME=VALUE.");
  }

  @Override
  public Outcome run(Run run) {
    return new WorkflowRun(run, Plan.of(run)).run();
  }
}
