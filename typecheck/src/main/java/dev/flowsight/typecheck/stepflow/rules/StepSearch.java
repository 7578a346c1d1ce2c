package dev.flowsight.typecheck.stepflow.rules;

import static dev.flowsight.typecheck.stepflow.rules.DecisionDiagram.ALWAYS;
import static dev.flowsight.typecheck.stepflow.rules.DecisionDiagram.NEVER;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowExpression;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One search by 0.13 for the steps that a value waits for, in all runs at once.
 *
 * <p>The search stops at a condition that adds a step to those that it has found. If the step was
 * found before, it adds none, so the search reads the unfinished step as failed and goes on. It
 * never looks into a variable's default.
 */
final class StepSearch {
  /** A {@code $step}, and the runs in which the search's reading of the conditions leads to it. */
  record Read(FlowReference ref, int when, boolean inDefault) {}

  private final Grammar grammar;
  private final DecisionDiagram logic;
  private final ValueOutcomes outcomes;
  private final ValueOutcomes.Progress progress;
  private final List<Read> reads = new ArrayList<>();
  private final Map<String, Integer> found = new LinkedHashMap<>();

  StepSearch(
      Grammar grammar,
      DecisionDiagram logic,
      ValueOutcomes outcomes,
      ValueOutcomes.Progress progress) {
    this.grammar = grammar;
    this.logic = logic;
    this.outcomes = outcomes;
    this.progress = progress;
  }

  StepSearch through(Optional<Entry> value) {
    if (value.isPresent()) {
      walk(value.get().value(), ALWAYS, false);
    }
    return this;
  }

  List<Read> reads() {
    return reads;
  }

  /** Each unfinished step that it found, with the runs in which it does. */
  Map<String, Integer> found() {
    return found;
  }

  /** Gives the runs in which this part adds a step. */
  private int walk(Node node, int when, boolean inDefault) {
    ExpressionForm form = grammar.form(node);
    if (when == NEVER || (form != ExpressionForm.DATA && grammar.stepsIn(node).isEmpty())) {
      return NEVER;
    }
    FlowExpression expression = new FlowExpression(node, form);
    int adds = NEVER;
    switch (form) {
      case STEP -> adds = step(FlowReference.read(node, form, grammar), when, inDefault);
      case VARIABLE -> {
        FlowReference ref = FlowReference.read(node, form, grammar);
        Node fallback = ref.fallback();
        if (fallback != null) {
          walk(fallback, logic.and(when, outcomes.isUnset(ref)), true);
        }
      }
      case IF -> adds = choice(expression, when, inDefault);
      case COALESCE -> {
        int reached = when;
        for (Node item : expression.operand().items()) {
          adds = logic.or(adds, walk(item, reached, inDefault));
          reached = logic.and(logic.unless(reached, adds), outcomes.of(item, progress).isNull());
        }
      }
      case DATA -> {
        for (Node part : FlowExpression.partsOf(node)) {
          adds = logic.or(adds, walk(part, when, inDefault));
        }
      }
      default -> {}
    }
    return adds;
  }

  private int step(FlowReference ref, int when, boolean inDefault) {
    reads.add(new Read(ref, when, inDefault));
    int unfinished = inDefault ? NEVER : logic.unless(when, progress.hasEnded(ref.name()));
    int before = found.getOrDefault(ref.name(), NEVER);
    if (unfinished != NEVER) {
      found.put(ref.name(), logic.or(before, unfinished));
    }
    return logic.unless(unfinished, before);
  }

  private int choice(FlowExpression choice, int when, boolean inDefault) {
    int adds = walk(choice.operand(), when, inDefault);
    int goesOn = logic.unless(when, adds);
    int holds = outcomes.of(choice.operand(), progress).isTrue();
    Entry then = choice.thenBranch().orElse(null);
    Entry otherwise = choice.elseBranch().orElse(null);
    if (then != null) {
      adds = logic.or(adds, walk(then.value(), logic.and(goesOn, holds), inDefault));
    }
    if (otherwise != null) {
      adds = logic.or(adds, walk(otherwise.value(), logic.unless(goesOn, holds), inDefault));
    }
    return adds;
  }
}
