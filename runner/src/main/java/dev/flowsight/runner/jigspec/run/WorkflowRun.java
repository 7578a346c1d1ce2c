package dev.flowsight.runner.jigspec.run;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.jigspec.hosts.ActionHosts;
import dev.flowsight.runner.jigspec.output.StepWorkspaces;
import dev.flowsight.runner.jigspec.plan.Plan;
import dev.flowsight.runner.jigspec.plan.PlannedAction;
import dev.flowsight.runner.jigspec.values.TemplateValues;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.Schedule;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecConfig;
import dev.flowsight.typecheck.jigspec.syntax.Workflow;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Starts each step once the steps that it names, and the approvals above it, have ended. */
public final class WorkflowRun {
  private final Run run;
  private final Workflow workflow;
  private final TemplateValues templates;
  private final ActionHosts hosts;
  private final RunScope scope;
  private final Schedule schedule;
  private final Map<String, StepRun> steps = new LinkedHashMap<>();
  private final Set<String> stoppedByFailure = new HashSet<>();
  private @Nullable RunFailure firstFailure;

  public WorkflowRun(Run run, Plan plan) {
    StepWorkspaces workspaces = new StepWorkspaces(run);
    this.run = run;
    this.workflow = plan.workflow();
    this.templates =
        new TemplateValues(
            run,
            plan.input(),
            plan.secrets(),
            JigSpecConfig.of(workflow),
            new ConcurrentHashMap<>(),
            workspaces);
    this.hosts = ActionHosts.prepare(run, plan, workspaces);
    this.scope = run.scope().part();
    this.schedule = new Schedule(scope, Schedule.UNLIMITED);
    for (PlannedAction planned : plan.steps()) {
      steps.put(planned.name(), new StepRun(run, planned, hosts));
    }
  }

  public Outcome run() throws IOException, InterruptedException {
    schedule.onEnd(this::ended);
    Map<String, RunFailure> broken =
        hosts.syntaxErrors(scope, steps.values().stream().map(StepRun::planned).toList());
    broken.forEach((name, error) -> schedule.fail(named(name).spec(), error));
    steps.forEach(
        (name, step) -> {
          if (!broken.containsKey(name)) {
            schedule.when(
                step.planned().needs().stream().map(edge -> edge.from().name()).distinct().toList(),
                () -> ready(step));
          }
        });
    schedule.run();
    return outcome();
  }

  private StepRun named(String name) {
    return Objects.requireNonNull(steps.get(name));
  }

  private void ready(StepRun step) {
    if (scope.isCancelled()) {
      schedule.cancel(step.spec(), scope.cancellation().orElseThrow().message());
      return;
    }
    String need = obstacle(step.planned().needs()).orElse(null);
    if (need == null) {
      step.start(schedule, templates);
      return;
    }
    Status status = schedule.result(need).orElseThrow().status();
    String how = status == Status.FAILED ? "failed" : "was " + status.word();
    if (stoppedByFailure.contains(need)) {
      stoppedByFailure.add(step.planned().name());
    }
    schedule.skip(step.spec(), "it needs " + Spelling.quote(need) + ", which " + how);
  }

  /** The step that keeps another from running, if any; one that a failure stopped comes first. */
  private Optional<String> obstacle(List<Edge> needs) {
    Optional<String> failed =
        needs.stream()
            .map(edge -> edge.from().name())
            .filter(stoppedByFailure::contains)
            .findFirst();
    // An approval that a gate has skipped asks nothing, so it holds nothing back.
    return failed.or(
        () ->
            needs.stream()
                .filter(edge -> edge.kind() != Edge.Kind.ORDER)
                .map(edge -> edge.from().name())
                .filter(need -> schedule.result(need).orElseThrow().status() != Status.COMPLETED)
                .findFirst());
  }

  private void ended(StepResult result) {
    if (result.status() != Status.FAILED) {
      return;
    }
    stoppedByFailure.add(result.id());
    firstFailure = firstFailure == null ? result.failure() : firstFailure;
    if (!workflow.continuesAfter(named(result.id()).planned().step())) {
      scope.cancel("the pipeline halted at step " + Spelling.quote(result.id()));
    }
  }

  /** The pipeline's output is worked out also after a failure, from the steps that completed. */
  private Outcome outcome() throws IOException {
    Optional<RunFailure> failure = Optional.ofNullable(firstFailure);

    Object output = null;
    try {
      output = templates.value(workflow.outputEntry().map(Entry::value).orElse(null));
    } catch (RunFailure e) {
      failure = failure.or(() -> Optional.of(e));
    }
    String text =
        output == null ? "" : output instanceof String plain ? plain : Json.pretty(output);
    text += text.isEmpty() || text.endsWith("\n") ? "" : "\n";
    Map<String, Object> fields = new LinkedHashMap<>(Agents.of(run).totals());
    fields.put("workspace", templates.workspaces().root().toString());
    return (failure.isPresent()
            ? Outcome.failed(failure.get(), output, text)
            : Outcome.completed(output, text))
        .withFields(fields);
  }
}
