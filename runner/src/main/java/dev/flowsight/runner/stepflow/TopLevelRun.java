package dev.flowsight.runner.stepflow;

import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.steps.Cancelled;
import dev.flowsight.typecheck.schemas.SchemaValidator;
import java.util.List;
import java.util.Objects;

/** Runs a plan's flow on its input or its batch, within the flow's time limit. */
final class TopLevelRun {
  private TopLevelRun() {}

  static Outcome run(Run run, Plan plan) throws Exception {
    Flow flow = plan.flow();
    Session session = new Session(run, flow, plan.environment());
    session.files().checkImports(run.analysis());
    List<SchemaValidator.Violation> faults =
        plan.batch().isPresent() ? List.of() : flow.inputContract().violations(plan.input());
    if (!faults.isEmpty()) {
      return PrintedResults.refused(
          run.badInput(faults.get(0).path(), faults.get(0).message() + " (" + Contract.CODE + ")"),
          Contract.failure("input", faults).result());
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
          Ending.of(StepFailure.of(flow.grammar(), ErrorCode.TIMEOUT, message)));
    }
  }

  private static Outcome runIn(RunScope scope, Session session, Plan plan) {
    return plan.batch().isPresent()
        ? PrintedResults.ofBatch(
            session.each(plan.flow(), scope, plan.batch().get(), plan.variables(), FlowRun.AT_ONCE))
        : PrintedResults.of(
            new FlowRun(session, plan.flow(), scope, plan.input(), plan.variables()).run());
  }
}
