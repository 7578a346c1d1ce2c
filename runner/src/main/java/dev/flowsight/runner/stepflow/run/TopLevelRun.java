package dev.flowsight.runner.stepflow.run;

import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.stepflow.output.PrintedResults;
import dev.flowsight.runner.stepflow.plan.EnforcedSchema;
import dev.flowsight.runner.stepflow.plan.Plan;
import dev.flowsight.runner.stepflow.plan.RunnableFlow;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.stepflow.values.FlowEnding;
import dev.flowsight.runner.stepflow.values.FlowFailure;
import dev.flowsight.runner.steps.Cancelled;
import dev.flowsight.typecheck.schemas.SchemaValidator;
import java.util.List;
import java.util.Objects;

/** Runs a plan's flow on its input or its batch, within the flow's time limit. */
public final class TopLevelRun {
  private TopLevelRun() {}

  public static Outcome run(Run run, Plan plan) throws Exception {
    RunnableFlow flow = plan.flow();
    StepflowSession session = new StepflowSession(run, flow, plan.environment());
    session.files().checkImports(run.analysis());
    List<SchemaValidator.Violation> faults =
        plan.batch().isPresent() ? List.of() : flow.inputSchema().violations(plan.input());
    if (!faults.isEmpty()) {
      return PrintedResults.refused(
          run.badInput(
              faults.get(0).path(), faults.get(0).message() + " (" + EnforcedSchema.CODE + ")"),
          EnforcedSchema.failure("input", faults).result());
    }
    session.begin();
    try {
      return (Outcome)
          Objects.requireNonNull(
              run.scope()
                  .within(
                      flow.workflow().limits().maxTime(), scope -> runIn(scope, session, plan)));
    } catch (Cancelled late) {
      run.scope().check();
      String message = "the run " + late.message() + ", its max_execution_time";
      return PrintedResults.of(
          FlowEnding.of(FlowFailure.of(flow.grammar(), ErrorCode.TIMEOUT, message)));
    }
  }

  private static Outcome runIn(RunScope scope, StepflowSession session, Plan plan) {
    return plan.batch().isPresent()
        ? PrintedResults.ofBatch(
            session.runEach(
                plan.flow(), scope, plan.batch().get(), plan.variables(), WorkflowRun.AT_ONCE))
        : PrintedResults.of(
            new WorkflowRun(session, plan.flow(), scope, plan.input(), plan.variables()).run());
  }
}
