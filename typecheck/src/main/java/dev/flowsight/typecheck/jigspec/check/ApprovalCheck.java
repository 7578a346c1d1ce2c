package dev.flowsight.typecheck.jigspec.check;

import dev.flowsight.typecheck.jigspec.context.FileContext;
import dev.flowsight.typecheck.jigspec.keys.JigSpecAction;
import dev.flowsight.typecheck.jigspec.rules.UnreadApprovalRule;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Fact;
import dev.flowsight.typecheck.names.SymbolId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Makes the steps below a {@code human/approve} wait for its answer. It works on what the steps
 * have stated, so it runs after them.
 */
final class ApprovalCheck {
  private final FileContext file;
  private final Map<String, List<String>> needs = new HashMap<>();
  private final Map<String, List<String>> neededBy = new HashMap<>();

  private ApprovalCheck(FileContext file) {
    this.file = file;
  }

  static void check(FileContext file) {
    List<JigSpecStep> steps = file.workflow().steps();
    // Completion asks which steps would close a cycle, and a hold gives way to any template.
    if (file.lower().cursor().offset() < 0 && steps.stream().anyMatch(ApprovalCheck::isApproval)) {
      new ApprovalCheck(file).run(steps);
    }
  }

  private static boolean isApproval(JigSpecStep step) {
    return step.actionWord().equals(JigSpecAction.APPROVE.word()) && !step.name().isEmpty();
  }

  private void run(List<JigSpecStep> steps) {
    List<Fact> stated = file.lower().stated();
    for (Fact fact : stated) {
      if (fact instanceof Edge edge && edge.waits() && edge.to().kind() == SymbolId.Kind.STEP) {
        link(edge.from().name(), edge.to().name());
      }
    }
    UnreadApprovalRule unread = new UnreadApprovalRule(file, steps, stated);
    // From the last, so that a step waits for the nearest approval, and that for the one before.
    for (int i = steps.size() - 1; i >= 0; i--) {
      JigSpecStep step = steps.get(i);
      if (isApproval(step)) {
        unread.check(step, hold(step.name(), steps.subList(i + 1, steps.size())));
      }
    }
  }

  private void link(String from, String to) {
    needs.computeIfAbsent(to, name -> new ArrayList<>()).add(from);
    neededBy.computeIfAbsent(from, name -> new ArrayList<>()).add(to);
  }

  /**
   * Adds an edge to each later step that does not wait already, and that the question can spare.
   */
  private List<JigSpecStep> hold(String approval, List<JigSpecStep> later) {
    Set<String> before = reach(approval, needs, new HashSet<>());
    Set<String> after = reach(approval, neededBy, new HashSet<>());
    List<JigSpecStep> held = new ArrayList<>();
    for (JigSpecStep step : later) {
      String name = step.name();
      if (!name.isEmpty() && !before.contains(name) && !after.contains(name)) {
        file.lower()
            .add(
                Edge.of(
                    file.stepId(approval),
                    file.stepId(name),
                    Edge.Kind.ORDER,
                    step.nameScalar().textSpan()));
        link(approval, name);
        reach(name, neededBy, after);
        held.add(step);
      }
    }
    return held;
  }

  private static Set<String> reach(String start, Map<String, List<String>> next, Set<String> seen) {
    Deque<String> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      String name = open.pop();
      if (seen.add(name)) {
        open.addAll(next.getOrDefault(name, List.of()));
      }
    }
    return seen;
  }
}
