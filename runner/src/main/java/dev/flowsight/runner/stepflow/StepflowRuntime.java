package dev.flowsight.runner.stepflow;

import dev.flowsight.runner.DialectRuntime;
import dev.flowsight.runner.Flag;
import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.TestCase;
import dev.flowsight.runner.inputs.InputShape;
import dev.flowsight.runner.stepflow.commands.EmbeddedCases;
import dev.flowsight.runner.stepflow.commands.SchemaFetch;
import dev.flowsight.runner.stepflow.plan.FlowInputShape;
import dev.flowsight.runner.stepflow.plan.Plan;
import dev.flowsight.runner.stepflow.plan.RunnableFlow;
import dev.flowsight.runner.stepflow.plan.StepflowConfigChoice;
import dev.flowsight.runner.stepflow.plan.StepflowOptions;
import dev.flowsight.runner.stepflow.run.TopLevelRun;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.stepflow.keys.StepflowKeys;
import java.util.List;

/** Runs StepFlow flows of every generation. */
public final class StepflowRuntime implements DialectRuntime {
  @Override
  public String dialect() {
    return StepflowKeys.LANGUAGE;
  }

  @Override
  public List<Flag> flags() {
    return StepflowOptions.FLAGS;
  }

  @Override
  public boolean startsDespite(RunOptions options, Analysis file, Finding error) {
    return StepflowConfigChoice.excuses(options, file, error);
  }

  /** A nested flow is routed by the run's config, not by one that stands beside its own file. */
  @Override
  public boolean includesDespite(Finding error) {
    return error.is(Code.UNROUTED_COMPONENT);
  }

  @Override
  public List<TestCase> cases(Analysis analysis, Location file) {
    return EmbeddedCases.of(analysis, file);
  }

  @Override
  public Outcome run(Run run) throws Exception {
    return TopLevelRun.run(run, Plan.of(run));
  }

  @Override
  public boolean hasSchemas() {
    return true;
  }

  @Override
  public InputShape inputShape(Run run) {
    return FlowInputShape.of(RunnableFlow.of(run, run.analysis()).workflow());
  }

  @Override
  public Outcome fetchSchemas(Run run) throws Exception {
    return SchemaFetch.of(run).fetch();
  }
}
