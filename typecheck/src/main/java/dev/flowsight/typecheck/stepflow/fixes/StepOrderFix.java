package dev.flowsight.typecheck.stepflow.fixes;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.edits.MappingEdits;
import dev.flowsight.typecheck.graph.TopologicalOrder;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reorders steps so that each stands below those it refers to. Comments above a step go with it.
 */
public final class StepOrderFix {
  private StepOrderFix() {}

  /** Nothing if the steps form a cycle. */
  public static Optional<Fix> sorted(MappingEdits edits, Workflow flow) {
    Node list = flow.stepList().map(Entry::value).orElse(flow.node());
    List<Node> steps = list.items();
    List<Integer> order = order(flow.steps());
    if (order.size() < steps.size() || edits.hasAliases()) {
      return Optional.empty();
    }
    List<Span> chunks = new ArrayList<>();
    for (Node step : steps) {
      Span own = new Span(step.span().start(), step.span().start() + edits.written(step).length());
      if (list instanceof Sequence sequence && !sequence.flow()) {
        int start = chunks.isEmpty() ? list.span().start() : chunks.get(chunks.size() - 1).end();
        own =
            new Span(
                chunks.isEmpty() ? withComments(edits, start) : firstLineAfter(edits, start),
                edits.lineEnd(own.end()));
      }
      chunks.add(own);
    }
    List<Edit> changes = new ArrayList<>();
    for (int i = 0; i < order.size(); i++) {
      if (order.get(i) != i) {
        changes.add(new Edit(chunks.get(i), chunks.get(order.get(i)).of(edits.text())));
      }
    }
    return Optional.of(edits.fix("Put each step below those it needs", changes, true));
  }

  private static int firstLineAfter(MappingEdits edits, int offset) {
    int at = offset;
    while (Character.isWhitespace(edits.text().charAt(at))) {
      at++;
    }
    return edits.lineStart(at);
  }

  private static int withComments(MappingEdits edits, int offset) {
    int start = edits.lineStart(offset);
    while (start > 1
        && edits.text().substring(edits.lineStart(start - 2), start).strip().startsWith("#")) {
      start = edits.lineStart(start - 2);
    }
    return start;
  }

  /** Of the steps that are ready, always the one that was written first. */
  private static List<Integer> order(List<StepflowStep> steps) {
    Map<String, Integer> numbers = new HashMap<>();
    for (int i = 0; i < steps.size(); i++) {
      numbers.putIfAbsent(steps.get(i).id(), i);
    }
    TopologicalOrder graph = new TopologicalOrder(steps.size());
    for (int i = 0; i < steps.size(); i++) {
      for (String name : steps.get(i).namedSteps()) {
        Integer needed = numbers.get(name);
        if (needed != null) {
          graph.addEdge(needed, i);
        }
      }
    }
    return graph.sorted();
  }
}
