package dev.flowsight.runner.stepflow.run;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.Schedule;
import dev.flowsight.runner.scheduler.StepSpec;
import dev.flowsight.runner.stepflow.plan.EnforcedSchema;
import dev.flowsight.runner.stepflow.plan.RunnableFlow;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.stepflow.values.FlowEnding;
import dev.flowsight.runner.stepflow.values.FlowFailure;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.syntax.ErrorPolicy;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One flow on one input. A step starts when something wants it: before 0.8 every step is wanted,
 * and since then only those that the output needs, through the branches that are chosen.
 */
final class WorkflowRun {
  static final int AT_ONCE = 10;

  private final StepflowSession session;
  private final RunnableFlow flow;
  private final Grammar grammar;
  private final RunScope outer;
  private final RunScope scope;
  private final Schedule schedule;
  private final @Nullable Object input;
  private final Map<String, Object> variables;
  private final Map<String, FlowEnding> finished = new HashMap<>();
  private final Set<String> wanted = new HashSet<>();
  private @Nullable StartPlan plan;
  private @Nullable FlowFailure fatal;
  private @Nullable FlowEnding output;

  WorkflowRun(
      StepflowSession session,
      RunnableFlow flow,
      RunScope outer,
      @Nullable Object input,
      Map<String, Object> variables) {
    this.session = session;
    this.flow = flow;
    this.grammar = flow.grammar();
    this.outer = outer;
    this.scope = outer.part();
    this.schedule = new Schedule(scope, grammar.isNew() ? AT_ONCE : Schedule.UNLIMITED);
    this.input = input;
    this.variables = variables;
  }

  FlowEnding run() {
    try (scope) {
      Evaluator evaluator =
          new Evaluator(
              session, flow, flow.inputSchema().enforce("input", input), variables, finished);
      plan = new StartPlan(flow, evaluator);
      schedule.onEnd(this::ended);
      schedule.when(List.of(), () -> finish(evaluator));
      flow.steps()
          .forEach(
              (id, step) -> {
                if (!grammar.generation().atLeast(Generation.MID) || step.mustExecute()) {
                  want(evaluator, id);
                }
              });
      schedule.run();
      flow.steps()
          .forEach(
              (id, step) -> {
                if (!finished.containsKey(id) && (wanted.contains(id) || scope.isCancelled())) {
                  scope.pass(specOf(id), Status.CANCELLED, "the flow ended first");
                } else if (!finished.containsKey(id)) {
                  scope.pass(specOf(id), Status.SKIPPED, "the output does not need it");
                }
              });
      outer.check();
      return ending();
    } catch (FlowFailure invalid) {
      return FlowEnding.of(invalid);
    }
  }

  private FlowEnding ending() {
    if (fatal != null) {
      return FlowEnding.of(fatal);
    }
    if (grammar.generation() == Generation.MID) {
      for (Map.Entry<String, StepflowStep> step : flow.steps().entrySet()) {
        FlowEnding ending = finished.get(step.getKey());
        if (ending != null && ending.failure() != null && step.getValue().mustExecute()) {
          return ending;
        }
      }
    }
    if (output == null) {
      return FlowEnding.of(
          FlowFailure.of(
              grammar, ErrorCode.ORCHESTRATOR_ERROR, "the flow's steps wait for each other"));
    }
    EnforcedSchema contract = EnforcedSchema.of(flow.workflow().outputSchema(), grammar);
    return output.succeeded()
        ? FlowEnding.success(contract.enforce("output", output.value()))
        : output;
  }

  private StartPlan plan() {
    return Objects.requireNonNull(plan);
  }

  private StepSpec specOf(String id) {
    return StepSpec.named(id).at(flow.at(step(id).label()));
  }

  private StepflowStep step(String id) {
    return Objects.requireNonNull(flow.steps().get(id));
  }

  private void want(Evaluator evaluator, String id) {
    if (flow.steps().containsKey(id) && wanted.add(id)) {
      schedule.when(List.of(), () -> advance(evaluator, id));
    }
  }

  /** If any of these steps has not ended, wants them all and calls back when they have. */
  private boolean waits(Evaluator evaluator, Set<String> needs, Runnable again) {
    if (finished.keySet().containsAll(needs)) {
      return false;
    }
    needs.forEach(id -> want(evaluator, id));
    schedule.when(needs, again);
    return true;
  }

  /** Before 0.9 a reference is an edge whether or not it is read. */
  private Set<String> edges(List<Node> values) {
    Set<String> needs = new LinkedHashSet<>();
    if (!grammar.isNew()) {
      values.forEach(value -> needs.addAll(grammar.stepsIn(value)));
    }
    return needs;
  }

  private void finish(Evaluator evaluator) {
    Runnable again = () -> finish(evaluator);
    if (!scope.isCancelled()
        && !waits(evaluator, edges(List.of(flow.output())), again)
        && !waits(evaluator, plan().picked(), again)) {
      FlowEnding ending = evaluator.with(plan().forOutput()).evaluate(flow.output());
      output = waits(evaluator, evaluator.takeMissing(), again) ? null : ending;
    }
  }

  private void advance(Evaluator evaluator, String id) {
    StepflowStep step = step(id);
    Runnable again = () -> advance(evaluator, id);
    if (scope.isCancelled() || waits(evaluator, edges(step.awaitedValues()), again)) {
      return;
    }
    Entry skip = step.skipCondition().orElse(null);
    if (skip != null) {
      FlowEnding condition = evaluator.evaluate(skip.value());
      if (waits(evaluator, evaluator.takeMissing(), again)) {
        return;
      } else if (Evaluator.skips(condition)) {
        schedule.skip(specOf(id), "its \"" + skip.name() + "\" is true");
        return;
      } else if (condition.failure() != null && condition.failure().endsRun()) {
        schedule.fail(specOf(id), condition.failure());
        return;
      }
    }
    Node written = step.component().orElseThrow().value();
    FlowEnding component =
        written instanceof Scalar path
            ? FlowEnding.success(path.text())
            : evaluator.evaluate(written);
    FlowEnding given =
        step.input()
            .map(Entry::value)
            .map(evaluator.with(plan().forStep(id))::evaluate)
            .orElse(FlowEnding.success(null));
    ErrorPolicy policy = step.errorPolicy();
    FlowEnding fallback = fallback(evaluator, id, policy);
    if (!waits(evaluator, evaluator.takeMissing(), again)) {
      start(id, component, given, policy, fallback);
    }
  }

  /** Upstream does not wait for what an old default refers to, and so races with it. We wait. */
  private FlowEnding fallback(Evaluator evaluator, String id, ErrorPolicy policy) {
    Entry value = policy.value();
    if (value == null || policy.action() != ErrorPolicy.Action.USE_DEFAULT || !policy.evaluated()) {
      return FlowEnding.success(value == null ? null : SerdeYaml.of(value.value()));
    }
    List<String> order = List.copyOf(flow.steps().keySet());
    for (String name : grammar.stepsIn(value.value())) {
      if (!order.contains(name)
          || (!grammar.documented() && order.indexOf(name) >= order.indexOf(id))) {
        return FlowEnding.of(
            FlowFailure.fault(
                grammar,
                ErrorCode.EXPRESSION_FAILURE,
                "failed to resolve value",
                "its default reads " + Spelling.quote(name) + ", which is not a step above it"));
      }
    }
    return evaluator.evaluate(value.value());
  }

  private void start(
      String id, FlowEnding component, FlowEnding given, ErrorPolicy policy, FlowEnding fallback) {
    FlowEnding obstacle = component.succeeded() ? given : component;
    FlowFailure cause = obstacle.failure();
    String culprit = cause == null ? null : cause.step();
    if (cause != null && (cause.endsRun() || culprit == null)) {
      schedule.fail(specOf(id), cause);
    } else if (cause != null && culprit != null) {
      String reason = "it needs " + Spelling.quote(culprit) + ", which failed: " + cause.message();
      FlowFailure own =
          grammar.isNew()
              ? cause
              : FlowFailure.fault(
                  grammar, ErrorCode.UNSPECIFIED, "step \"" + id + "\" failed", reason);
      schedule.fail(specOf(id), own);
    } else if (!obstacle.succeeded()) {
      schedule.skip(specOf(id), "it reads something that was skipped");
    } else if (!session.mayStartStep()) {
      String reason = "the run would start more steps than its max_steps of " + session.maxSteps();
      schedule.fail(
          specOf(id),
          new FlowFailure(
              FlowFailure.of(grammar, ErrorCode.RESOURCE_UNAVAILABLE, reason).result(),
              reason,
              true));
    } else {
      StepRun call =
          new StepRun(
              session,
              flow,
              id,
              String.valueOf(component.value()),
              given.value(),
              policy,
              fallback);
      schedule.start(specOf(id).retry(call::pause), call::run);
    }
  }

  private void ended(StepResult result) {
    FlowEnding ending =
        result.completed() ? FlowEnding.success(result.value()) : FlowEnding.skipped();
    if (result.status() == Status.FAILED || result.status() == Status.CANCELLED) {
      FlowFailure failure =
          result.failure() instanceof FlowFailure known
              ? known
              : FlowFailure.fault(
                  grammar,
                  ErrorCode.ORCHESTRATOR_ERROR,
                  "step \"" + result.id() + "\" failed",
                  result.reason());
      failure.in(result.fullId()).at(specOf(result.id()).place());
      ending = FlowEnding.of(failure);
      if (fatal == null
          && result.status() == Status.FAILED
          && (failure.endsRun() || terminates(result.id(), failure))) {
        fatal = failure;
        scope.cancel("step " + Spelling.quote(result.id()) + " ended the flow");
      }
    }
    finished.put(result.id(), ending);
  }

  /** The published docs end the flow at once, with the step's own error. */
  private boolean terminates(String id, FlowFailure failure) {
    String action = step(id).errorPolicy().actionWord();
    return grammar.documented()
        && !grammar.isNew()
        && (action.equals("terminate") || failure.result().code().equals(EnforcedSchema.CODE));
  }
}
