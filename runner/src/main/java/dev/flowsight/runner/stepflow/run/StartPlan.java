package dev.flowsight.runner.stepflow.run;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.stepflow.plan.RunnableFlow;
import dev.flowsight.runner.stepflow.values.FlowEnding;
import dev.flowsight.typecheck.stepflow.syntax.BranchingSteps;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowExpression;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * The steps that 0.13 picks before any has run, and what it makes of reading another.
 *
 * <p>It reads such a step as failed. Where that would fail or hang the whole run, we start the step
 * instead. Where a condition or an outer flow may turn the failure into a value, we do as 0.13
 * does, so that a run which completes there has the same result here.
 */
final class StartPlan {
  private final RunnableFlow flow;
  private final Grammar grammar;
  private final Evaluator atStart;
  private final Set<String> picked = new LinkedHashSet<>();

  private final Set<String> feedingConditions = new HashSet<>();

  /** No step may have ended yet. The plan is empty before 0.9, and for the published docs. */
  StartPlan(RunnableFlow flow, Evaluator evaluator) {
    this.flow = flow;
    this.grammar = flow.grammar();
    this.atStart = evaluator.with(Evaluator.Patience.NONE);
    if (applies()) {
      pick();
      traceConditions();
    }
  }

  Set<String> picked() {
    return picked;
  }

  Evaluator.Patience forOutput() {
    return applies()
        ? new Evaluator.Patience(flow.depth() > 0, picked::contains, picked::contains)
        : Evaluator.Patience.ENDLESS;
  }

  /** As in 0.13, a step races with those in a variable's default. */
  Evaluator.Patience forStep(String id) {
    return applies()
        ? new Evaluator.Patience(
            flow.depth() > 0 || feedingConditions.contains(id), step -> true, step -> false)
        : Evaluator.Patience.ENDLESS;
  }

  private boolean applies() {
    return grammar.isNew() && !grammar.documented();
  }

  private void pick() {
    Deque<String> pending = new ArrayDeque<>(awaitedBy(List.of(flow.output())));
    flow.steps().values().stream()
        .filter(StepflowStep::mustExecute)
        .forEach(step -> pending.add(step.id()));
    while (!pending.isEmpty()) {
      String id = pending.remove();
      if (picked.add(id)) {
        pending.addAll(awaitedBy(Objects.requireNonNull(flow.steps().get(id)).awaitedValues()));
      }
    }
  }

  private void traceConditions() {
    Deque<String> pending = new ArrayDeque<>(BranchingSteps.of(flow.workflow()).tested());
    while (!pending.isEmpty()) {
      String id = pending.remove();
      StepflowStep step = flow.steps().get(id);
      if (step != null && feedingConditions.add(id)) {
        pending.addAll(step.namedSteps());
      }
    }
  }

  private Set<String> awaitedBy(List<Node> values) {
    Set<String> found = new LinkedHashSet<>();
    values.forEach(value -> search(value, found));
    return found;
  }

  /**
   * True if the value adds a step. A condition whose step was found before adds none, so it is read
   * as false, and the steps of its other branch are picked.
   */
  private boolean search(Node value, Set<String> found) {
    int before = found.size();
    ExpressionForm form = grammar.form(value);
    FlowExpression expression = new FlowExpression(value, form);
    if (form == ExpressionForm.DATA) {
      FlowExpression.partsOf(value).forEach(part -> search(part, found));
    } else if (form == ExpressionForm.STEP) {
      String id = FlowReference.read(value, form, grammar).name();
      if (flow.steps().containsKey(id)) {
        found.add(id);
      }
    } else if (form == ExpressionForm.IF && !search(expression.operand(), found)) {
      boolean holds = Evaluator.holds(atStart.evaluate(expression.operand()));
      (holds ? expression.thenBranch() : expression.elseBranch())
          .ifPresent(branch -> search(branch.value(), found));
    } else if (form == ExpressionForm.COALESCE) {
      for (Node item : expression.operand().items()) {
        if (search(item, found) || !isNull(atStart.evaluate(item))) {
          break;
        }
      }
    }
    return found.size() > before;
  }

  private static boolean isNull(FlowEnding ending) {
    return ending.succeeded() && ending.value() == null;
  }
}
