package dev.flowsight.runner.jigspec.run;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.jigspec.hosts.AiAction;
import dev.flowsight.runner.jigspec.hosts.CodeAction;
import dev.flowsight.runner.jigspec.hosts.HumanActions;
import dev.flowsight.runner.jigspec.output.StepWorkspaces;
import dev.flowsight.runner.jigspec.values.StepProducts;
import dev.flowsight.runner.jigspec.values.TemplateValues;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.Schedule;
import dev.flowsight.runner.scheduler.StepSpec;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.typecheck.jigspec.keys.JigSpecAction;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Starts each step once the steps that it names, and the approvals above it, have ended. */
public final class WorkflowRun {
  private final Run run;
  private final Node pipeline;
  private final TemplateValues references;
  private final StepWorkspaces workspaces;
  private final AiAction ai;
  private final CodeAction code;
  private final RunScope scope;
  private final Schedule schedule;
  private final Map<String, Node> steps = new LinkedHashMap<>();
  private final Set<String> stoppedByFailure = new HashSet<>();
  private @Nullable RunFailure firstFailure;

  public WorkflowRun(Run run, Node pipeline, TemplateValues references, AiAction ai) {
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
  public Optional<RunFailure> run() throws IOException, InterruptedException {
    Map<String, List<Edge>> needs = new HashMap<>();
    for (Edge edge : run.analysis().model().edges()) {
      if (edge.waits() && isStep(edge.from()) && isStep(edge.to())) {
        needs.computeIfAbsent(edge.to().name(), name -> new ArrayList<>()).add(edge);
      }
    }
    schedule.onEnd(this::ended);
    Map<String, RunFailure> broken =
        run.mocking() ? code.mocked().syntaxErrors(scope, sources()) : Map.of();
    broken.forEach((name, error) -> schedule.fail(describe(name), error));
    for (String name : steps.keySet()) {
      List<Edge> needed = needs.getOrDefault(name, List.of());
      if (!broken.containsKey(name)) {
        schedule.when(
            needed.stream().map(edge -> edge.from().name()).distinct().toList(),
            () -> ready(name, needed));
      }
    }
    schedule.run();
    return Optional.ofNullable(firstFailure);
  }

  private Map<String, Scalar> sources() {
    Map<String, Scalar> sources = new LinkedHashMap<>();
    steps.forEach(
        (name, step) -> {
          if (JigSpecAction.documented(step).orElseThrow() == JigSpecAction.CODE) {
            sources.put(name, step.scalar("run").orElseThrow());
          }
        });
    return sources;
  }

  private boolean isStep(SymbolId id) {
    return id.kind() == SymbolId.Kind.STEP && steps.containsKey(id.name());
  }

  private StepSpec describe(String name) {
    Node node = Objects.requireNonNull(steps.get(name));
    return StepSpec.named(name)
        .at(run.at(node.get("name").orElse(node).span()))
        .fields(Map.of("action", JigSpecAction.documented(node).orElseThrow().word()));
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

  private void ready(String name, List<Edge> needs) {
    Node node = Objects.requireNonNull(steps.get(name));
    JigSpecAction action = JigSpecAction.documented(node).orElseThrow();
    StepSpec step = describe(name);
    if (scope.isCancelled()) {
      schedule.cancel(step, scope.cancellation().orElseThrow().message());
      return;
    }
    String need = obstacle(needs).orElse(null);
    if (need != null) {
      Status status = schedule.result(need).orElseThrow().status();
      String how = status == Status.FAILED ? "failed" : "was " + status.word();
      if (stoppedByFailure.contains(need)) {
        stoppedByFailure.add(name);
      }
      schedule.skip(step, "it needs " + Spelling.quote(need) + ", which " + how);
      return;
    }
    try {
      TemplateValues own = references.within(node);
      Optional<String> closed = node.get("when").flatMap(gate -> closed(gate, own));
      if (closed.isPresent()) {
        schedule.skip(step, closed.get());
        return;
      }
      // A person has the step's own timeout, and is not hurried by the pipeline's default.
      String limit =
          action == JigSpecAction.APPROVE || action == JigSpecAction.INPUT
              ? ""
              : TemplateValues.asText(own.config().get("timeout"));
      schedule.start(
          step.timeout(HumanActions.duration(limit)), inner -> perform(inner, action, node, own));
    } catch (RunFailure e) {
      schedule.fail(step, e);
    }
  }

  /** Why a gate keeps its step from running. */
  private static Optional<String> closed(Node gate, TemplateValues references) {
    String found = references.text(gate, "file").strip();
    String wanted = references.text(gate, "value").strip();
    return found.equals(wanted)
        ? Optional.empty()
        : Optional.of(
            "its gate wants " + Spelling.quote(wanted) + ", not " + Spelling.quote(found));
  }

  private Object perform(RunScope step, JigSpecAction action, Node node, TemplateValues own)
      throws Exception {
    StepProducts produced =
        switch (action) {
          case AI -> ai.run(step, node, own);
          case CODE -> code.run(step, node, own);
          case APPROVE -> HumanActions.approve(Agents.of(run), step, node, own);
          default -> HumanActions.input(Agents.of(run), step, node, own);
        };
    if (step.mocking() && action != JigSpecAction.CODE) {
      code.mocked().noteAnswer(step);
    }
    Map<String, @Nullable Object> fields = produced.fields();
    // "output" gives the step's main field a second name.
    node.text("output")
        .filter(alias -> !alias.isEmpty() && !fields.isEmpty())
        .ifPresent(alias -> fields.putIfAbsent(alias, fields.values().iterator().next()));
    if (action != JigSpecAction.CODE) {
      workspaces.clear(step.stepId());
    }
    workspaces.write(step.stepId(), produced.files());
    step.check();
    references.steps().put(step.stepId(), produced);
    return fields;
  }

  private void ended(StepResult result) {
    if (result.status() != Status.FAILED) {
      return;
    }
    stoppedByFailure.add(result.id());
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
