package dev.flowsight.runner.jigspec;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.agents.Agents;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Schedule;
import dev.flowsight.runner.steps.Scope;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.runner.steps.Step;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.typecheck.jigspec.Action;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Starts each step as soon as the steps that it names have completed. */
final class PipelineRun {
  private final Run run;
  private final Node pipeline;
  private final References references;
  private final Workspaces workspaces;
  private final AiAction ai;
  private final CodeAction code;
  private final Scope scope;
  private final Schedule schedule;
  private final Map<String, Node> steps = new LinkedHashMap<>();
  private @Nullable RunFailure firstFailure;

  PipelineRun(Run run, Node pipeline, References references, AiAction ai) {
    this.run = run;
    this.pipeline = pipeline;
    this.references = references;
    this.workspaces = references.workspaces();
    this.ai = ai;
    this.code = new CodeAction(run, workspaces);
    this.scope = run.scope().part();
    this.schedule = new Schedule(scope, Schedule.UNLIMITED);
    pipeline.items("steps").forEach(step -> steps.put(step.text("name").orElse(""), step));
  }

  /** The first failure, if a step failed. */
  Optional<RunFailure> run() {
    Map<String, Set<String>> needs = new HashMap<>();
    for (Edge edge : run.analysis().model().edges()) {
      if (edge.waits() && isStep(edge.from()) && isStep(edge.to())) {
        needs
            .computeIfAbsent(edge.to().name(), name -> new LinkedHashSet<>())
            .add(edge.from().name());
      }
    }
    schedule.onEnd(this::ended);
    steps.forEach(
        (name, step) -> {
          Set<String> needed = needs.getOrDefault(name, Set.of());
          schedule.when(needed, () -> ready(name, step, needed));
        });
    schedule.run();
    return Optional.ofNullable(firstFailure);
  }

  private boolean isStep(SymbolId id) {
    return id.kind() == SymbolId.Kind.STEP && steps.containsKey(id.name());
  }

  private void ready(String name, Node node, Set<String> needs) {
    Action action = Action.documented(node).orElseThrow();
    Step step =
        Step.named(name)
            .at(run.at(node.get("name").orElse(node).span()))
            .fields(Map.of("action", action.word()));
    if (scope.isCancelled()) {
      schedule.cancel(step, scope.cancellation().orElseThrow().message());
      return;
    }
    for (String need : needs) {
      Status status = schedule.result(need).orElseThrow().status();
      if (status != Status.COMPLETED) {
        String how = status == Status.FAILED ? "failed" : "was " + status.word();
        schedule.skip(step, "it needs " + Spelling.quote(need) + ", which " + how);
        return;
      }
    }
    try {
      References own = references.within(node);
      Optional<String> closed = node.get("when").flatMap(gate -> closed(gate, own));
      if (closed.isPresent()) {
        schedule.skip(step, closed.get());
        return;
      }
      // A person has the step's own timeout, and is not hurried by the pipeline's default.
      String limit =
          action == Action.APPROVE || action == Action.INPUT
              ? ""
              : References.asText(own.config().get("timeout"));
      schedule.start(
          step.timeout(HumanActions.duration(limit)), inner -> perform(inner, action, node, own));
    } catch (RunFailure e) {
      schedule.fail(step, e);
    }
  }

  /** Why a gate keeps its step from running. */
  private static Optional<String> closed(Node gate, References references) {
    String found = references.text(gate, "file").strip();
    String wanted = references.text(gate, "value").strip();
    return found.equals(wanted)
        ? Optional.empty()
        : Optional.of(
            "its gate wants " + Spelling.quote(wanted) + ", not " + Spelling.quote(found));
  }

  private Object perform(Scope step, Action action, Node node, References own) throws Exception {
    Produced produced =
        switch (action) {
          case AI -> ai.run(step, node, own);
          case CODE -> code.run(step, node, own);
          case APPROVE -> HumanActions.approve(Agents.of(run), step, node, own);
          default -> HumanActions.input(Agents.of(run), step, node, own);
        };
    Map<String, @Nullable Object> fields = produced.fields();
    // "output" gives the step's main field a second name.
    node.text("output")
        .filter(alias -> !alias.isEmpty() && !fields.isEmpty())
        .ifPresent(alias -> fields.putIfAbsent(alias, fields.values().iterator().next()));
    workspaces.write(step.stepId(), produced.files());
    step.check();
    references.steps().put(step.stepId(), produced);
    return fields;
  }

  private void ended(StepResult result) {
    if (result.status() != Status.FAILED) {
      return;
    }
    firstFailure = firstFailure == null ? result.failure() : firstFailure;
    String policy =
        Objects.requireNonNull(steps.get(result.id()))
            .text("on_error")
            .filter(Set.of("stop", "continue")::contains)
            .orElse(pipeline.text("on_error").orElse("stop"));
    if (!policy.equals("continue")) {
      scope.cancel("the pipeline halted at step " + Spelling.quote(result.id()));
    }
  }
}
