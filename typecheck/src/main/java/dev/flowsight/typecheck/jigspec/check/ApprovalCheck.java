package dev.flowsight.typecheck.jigspec.check;

import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.jigspec.context.TemplateRoots;
import dev.flowsight.typecheck.jigspec.keys.JigSpecAction;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Fact;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Makes the steps below a {@code human/approve} wait for its answer, and reports an answer that
 * nothing reads. It works on what the steps have stated, so it runs after them.
 */
final class ApprovalCheck {
  private final Lowering lower;
  private final TemplateRoots names;
  private final List<Node> steps;
  private final Map<String, List<String>> needs = new HashMap<>();
  private final Map<String, List<String>> neededBy = new HashMap<>();
  private final Set<String> read = new HashSet<>();

  /** Whether a fault may hide the template that was meant to read an approval. */
  private boolean faulty;

  private ApprovalCheck(Lowering lower, TemplateRoots names, List<Node> steps) {
    this.lower = lower;
    this.names = names;
    this.steps = steps;
    this.faulty = !lower.document().errors().isEmpty();
  }

  static void check(Lowering lower, TemplateRoots names, Node pipeline) {
    List<Node> steps = pipeline.items("steps");
    // Completion asks which steps would close a cycle, and a hold gives way to any template.
    if (lower.cursor().offset() < 0 && steps.stream().anyMatch(ApprovalCheck::isApproval)) {
      new ApprovalCheck(lower, names, steps).run();
    }
  }

  private static boolean isApproval(Node step) {
    return step.text("action").orElse("").equals(JigSpecAction.APPROVE.word())
        && !TemplateRoots.nameOf(step).isEmpty();
  }

  private void run() {
    for (Fact fact : lower.stated()) {
      if (fact instanceof Edge edge && edge.waits() && edge.to().kind() == SymbolId.Kind.STEP) {
        link(edge.from().name(), edge.to().name());
      } else if (fact instanceof Reference use && use.target().kind() == SymbolId.Kind.STEP) {
        read.add(use.target().name());
        faulty |= use.ifMissing() != null && names.step(use.target().name()).isEmpty();
      } else if (fact instanceof Finding finding) {
        faulty |= finding.severity() == Severity.ERROR;
      }
    }
    // From the last, so that a step waits for the nearest approval, and that for the one before.
    for (int i = steps.size() - 1; i >= 0; i--) {
      if (isApproval(steps.get(i))) {
        List<Node> held =
            hold(TemplateRoots.nameOf(steps.get(i)), steps.subList(i + 1, steps.size()));
        reportIfUnread(steps.get(i), held);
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
  private List<Node> hold(String approval, List<Node> later) {
    Set<String> before = reach(approval, needs, new HashSet<>());
    Set<String> after = reach(approval, neededBy, new HashSet<>());
    List<Node> held = new ArrayList<>();
    for (Node step : later) {
      String name = TemplateRoots.nameOf(step);
      if (!name.isEmpty() && !before.contains(name) && !after.contains(name)) {
        lower.add(
            Edge.of(
                names.stepId("", approval),
                names.stepId("", name),
                Edge.Kind.ORDER,
                nameSpan(step)));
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

  private void reportIfUnread(Node approval, List<Node> held) {
    String name = TemplateRoots.nameOf(approval);
    if (faulty || read.contains(name) || isNamedWithoutTemplate(name, approval)) {
      return;
    }
    String gate = "when: {file: \"{{ " + name + "['approved.txt'] }}\", value: \"true\"}";
    Finding finding =
        Finding.warning(
                Code.UNREAD_APPROVAL,
                nameSpan(approval),
                "nothing reads the answer of "
                    + Spelling.quote(name)
                    + ", so a rejection stops nothing")
            .withHelp("give each step that needs the approval the key " + gate);
    Optional<Fix> fix =
        held.isEmpty() || !Templates.isName(name) ? Optional.empty() : gated(held.get(0), gate);
    lower.add(fix.map(finding::withFix).orElse(finding));
  }

  /** A step whose keys are not published may read it in its own way; a bad gate has its finding. */
  private boolean isNamedWithoutTemplate(String name, Node approval) {
    for (Node step : steps) {
      Optional<Node> reader =
          JigSpecAction.documented(step).isEmpty() ? Optional.of(step) : step.get("when");
      if (step != approval
          && reader.isPresent()
          && reader.get().span().of(lower.text()).contains(name)) {
        return true;
      }
    }
    return false;
  }

  private Optional<Fix> gated(Node step, String gate) {
    Entry action = step.entry("action").orElse(null);
    if (action == null || step.has("when") || !step.span().contains(action.span())) {
      return Optional.empty();
    }
    int start = action.key().span().start();
    int column = start - lower.text().lastIndexOf('\n', start) - 1;

    String gap = step instanceof Mapping map && map.flow() ? ", " : "\n" + " ".repeat(column);
    String title = "Run " + Spelling.quote(TemplateRoots.nameOf(step)) + " only if it is approved";
    return Optional.of(Fix.replace(title, Span.at(start), gate + gap, false));
  }

  private static Span nameSpan(Node step) {
    return step.scalar("name").orElseThrow().textSpan();
  }
}
