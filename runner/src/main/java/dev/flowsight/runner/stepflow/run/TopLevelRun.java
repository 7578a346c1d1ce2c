package dev.flowsight.runner.stepflow.run;

import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.inputs.InputShape;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.stepflow.hosts.plugins.PluginRouter;
import dev.flowsight.runner.stepflow.output.PrintedResults;
import dev.flowsight.runner.stepflow.plan.EnforcedSchema;
import dev.flowsight.runner.stepflow.plan.Plan;
import dev.flowsight.runner.stepflow.plan.RunnableFlow;
import dev.flowsight.runner.stepflow.plan.RunningCase;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.stepflow.values.FlowEnding;
import dev.flowsight.runner.stepflow.values.FlowFailure;
import dev.flowsight.runner.steps.Cancelled;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.schemas.SchemaValidator;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Runs a plan's flow on its input or its batch, within the flow's time limit. */
public final class TopLevelRun {
  private TopLevelRun() {}

  public static Outcome run(Run run, Plan plan) throws Exception {
    RunnableFlow flow = plan.flow();
    StepflowSession session = new StepflowSession(run, flow, plan.environment());
    refuseUnrouted(run, flow, session.plugins());
    session.files().checkImports(run.analysis());
    List<SchemaValidator.Violation> faults =
        plan.batch().isPresent() ? List.of() : flow.inputSchema().violations(plan.input());
    if (!faults.isEmpty()) {
      return PrintedResults.refused(
          refusal(run, plan, faults), EnforcedSchema.failure("input", faults).result());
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

  /**
   * The check does not know a config in the current folder, and is content with one for the tests.
   */
  private static void refuseUnrouted(Run run, RunnableFlow flow, PluginRouter plugins) {
    if (run.mocking() || run.options().attached(RunningCase.class).isPresent()) {
      return;
    }
    for (StepflowStep step : flow.steps().values()) {
      Optional<String> why = step.componentPath().flatMap(plugins::whyUnrouted);
      if (why.isPresent()) {
        throw new Refusal(why.get()).at(flow.at(step.component().orElseThrow().value()));
      }
    }
  }

  private static RunFailure refusal(Run run, Plan plan, List<SchemaValidator.Violation> faults) {
    String code = " (" + EnforcedSchema.CODE + ")";
    List<List<String>> missing =
        new InputShape(plan.flow().inputSchema().schema().type(), true).missing(plan.input());
    SchemaValidator.Violation other =
        faults.stream()
            .filter(fault -> missing.isEmpty() || !fault.keyword().equals("required"))
            .findFirst()
            .orElse(null);
    return other == null
        ? run.missingInput().refusal(missing, code)
        : run.missingInput().refusal(missing, other.path(), other.message() + code);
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
