package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The references of a flow to its input. */
public final class InputReads {
  private InputReads() {}

  public static List<FlowReference> all(Workflow flow) {
    List<FlowReference> reads = new ArrayList<>();
    for (FlowReference ref : flow.references()) {
      if (ref.source() == FlowReference.Source.INPUT && ref.path().errors().isEmpty()) {
        reads.add(ref);
      }
    }
    return reads;
  }

  /** The nodes, by identity, of those that every run evaluates, and not as a condition. */
  public static Set<Node> unconditional(Workflow flow) {
    Set<Node> found = Collections.newSetFromMap(new IdentityHashMap<>());
    Grammar grammar = flow.grammar();
    Map<String, StepflowStep> unvisited = flow.stepsById();
    Deque<Node> pending = new ArrayDeque<>();
    for (StepflowStep step : unvisited.values()) {
      if (step.skipCondition().isPresent()
          || step.errorPolicy().action() == ErrorPolicy.Action.SKIP) {
        return found;
      } else if (step.mustExecute()) {
        pending.addAll(step.awaitedValues());
      }
    }
    flow.output().ifPresent(output -> pending.add(output.value()));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      ExpressionForm form = grammar.form(node);
      if (form == ExpressionForm.DATA) {
        pending.addAll(FlowExpression.partsOf(node));
      } else if (form == ExpressionForm.COALESCE) {
        List<Node> items = new FlowExpression(node, form).operand().items();
        pending.addAll(items.subList(0, Math.min(1, items.size())));
      } else if (form.isReference()) {
        FlowReference ref = FlowReference.read(node, form, grammar);
        StepflowStep step =
            ref.source() == FlowReference.Source.STEP ? unvisited.remove(ref.name()) : null;
        if (step != null) {
          pending.addAll(step.awaitedValues());
        } else if (ref.source() == FlowReference.Source.INPUT && !ref.onSkip().documented()) {
          found.add(node);
        }
      }
    }
    return found;
  }
}
