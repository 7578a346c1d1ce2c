package dev.flowsight.runner.zenflow.run;

import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.zenflow.output.FinalAnswer;
import dev.flowsight.runner.zenflow.plan.Plan;
import dev.flowsight.runner.zenflow.values.StepProduct;
import dev.flowsight.typecheck.zenflow.syntax.Workflow;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** One run of a workflow, from its first event to its outcome. */
public final class WorkflowRun {
  private final Run run;
  private final Plan plan;
  private final StepServices services;

  /** Refuses a run that may not start. */
  public WorkflowRun(Run run) {
    this.run = run;
    this.plan = Plan.of(run);
    this.services = new StepServices(run, plan);
  }

  public Outcome run() {
    begin();
    services.coordinator().start(plan.workflow());
    StepListRun steps =
        StepListRun.ofFile(StepFrame.top(services, plan), null, Map.of()).run(run.scope());
    Optional<RunFailure> failure = steps.failure();
    String summary = services.coordinator().finish(failure.isPresent() ? "failed" : "completed");
    String answer = FinalAnswer.of(plan.workflow().steps(), steps.outputs());
    String text =
        services.options().summaryOnly() && !summary.isEmpty()
            ? summary + "\n"
            : FinalAnswer.framed(answer);
    return failure
        .map(why -> Outcome.failed(why, answer, text))
        .orElseGet(() -> Outcome.completed(answer, text))
        .withFields(resultFields(steps.outputs(), summary));
  }

  private void begin() {
    Workflow workflow = plan.workflow();
    run.begin(Map.of("name", workflow.name()));
    run.scope()
        .emit(
            "plan_ready", Map.of("steps", workflow.steps().stream().map(ZenflowStep::id).toList()));
    if (!workflow.options().isolation().isEmpty()) {
      run.scope().note("options.isolation has no effect: all steps share one working folder");
    }
  }

  /** What zenflow adds to the result of {@code --json}. */
  private Map<String, Object> resultFields(Map<String, StepProduct> products, String summary) {
    Map<String, Object> fields = new LinkedHashMap<>(services.agents().totals());
    Map<String, Object> outputs = new LinkedHashMap<>();
    for (ZenflowStep step : plan.workflow().steps()) {
      StepProduct product = products.get(step.id());
      if (product != null && product.completed()) {
        outputs.put(step.id(), product.toValue());
      }
    }
    fields.put("outputs", outputs);
    if (!summary.isEmpty()) {
      fields.put("summary", summary);
    }
    return fields;
  }
}
