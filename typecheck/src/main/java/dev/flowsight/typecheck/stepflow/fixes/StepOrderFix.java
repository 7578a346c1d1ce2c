package dev.flowsight.typecheck.stepflow.fixes;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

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
    Set<String> ids = new HashSet<>();
    steps.forEach(step -> ids.add(step.id()));
    Map<String, List<Integer>> readers = new HashMap<>();
    int[] unmet = new int[steps.size()];
    TreeSet<Integer> ready = new TreeSet<>();
    for (int i = 0; i < steps.size(); i++) {
      for (String name : steps.get(i).namedSteps()) {
        if (ids.contains(name)) {
          readers.computeIfAbsent(name, key -> new ArrayList<>()).add(i);
          unmet[i]++;
        }
      }
      if (unmet[i] == 0) {
        ready.add(i);
      }
    }
    List<Integer> order = new ArrayList<>();
    for (Integer next = ready.pollFirst(); next != null; next = ready.pollFirst()) {
      order.add(next);
      for (int reader : readers.getOrDefault(steps.get(next).id(), List.of())) {
        if (--unmet[reader] == 0) {
          ready.add(reader);
        }
      }
    }
    return order;
  }
}
