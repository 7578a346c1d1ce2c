package dev.flowsight.typecheck.goflow;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Templates in an inline agent's prompt, which only goflow's docs fill in. */
final class AgentTemplates {
  private final Lowering lower;
  private final Node root;

  AgentTemplates(Lowering lower, Node root) {
    this.lower = lower;
    this.root = root;
  }

  /** As documented, each step reads what its agent's prompt names. */
  void connect(Inputs inputs, Order order) {
    for (Node step : Fields.steps(root)) {
      Scalar system = systemPromptOf(step);
      String id = Fields.text(step, "id");
      if (system == null || id.isEmpty()) {
        continue;
      }
      Span agent = step.get("agent").orElse(step).span();
      SymbolId reader = lower.id(SymbolId.Kind.STEP, "", id);
      Set<SymbolId> seen = new HashSet<>();
      for (Template template : Templates.scan(system.text())) {
        String input = Step.inputIn(template);
        String source = Step.outputIn(template);
        SymbolId from =
            input != null
                ? inputs.id(input)
                : source == null ? null : lower.id(SymbolId.Kind.STEP, "", source);
        if (from == null || !seen.add(from)) {
          continue;
        }
        if (source != null) {
          new Prompts(lower, inputs, order, step).checkOrder(source, agent);
        }
        if (!from.equals(reader)) {
          Span name = system.spanOf(template.path().get(1).nameSpan());
          lower.add(
              Edge.of(from, reader, Edge.Kind.DATA, name)
                  .carrying(source == null ? "" : "output", Type.text())
                  .withoutWaiting());
        }
      }
    }
  }

  /**
   * Moves the agent's prompt into its steps' own, in the very words in which goflow joins the two
   * for the copilot command. A provider gets the same text in another role, so the fix is then only
   * offered.
   */
  Optional<Fix> port(Scalar system) {
    String instructions = system.text().strip();
    // An edit of an anchor would reach every use of it.
    if (!lower.document().aliases().isEmpty() || !lower.document().errors().isEmpty()) {
      return Optional.empty();
    }
    List<Edit> edits = new ArrayList<>();
    for (Node step : Fields.steps(root)) {
      Scalar prompt = Fields.scalar(step, "prompt");
      if (system.equals(systemPromptOf(step)) && prompt != null) {
        String head = "System instructions:\n" + instructions + "\n\nUser task:\n";
        edits.add(prepend(head, prompt));
      }
    }
    if (edits.isEmpty()) {
      return Optional.empty();
    }
    edits.add(new Edit(system.span(), "\"\""));
    edits.sort(Comparator.comparingInt(edit -> edit.span().start()));
    boolean same = Fields.given(Fields.section(root, "config"), "provider").isEmpty();
    return Optional.of(new Fix("Move the agent's prompt into its steps' prompts", edits, same));
  }

  /** A literal block stays one; any other form becomes a quoted string. */
  private Edit prepend(String head, Scalar prompt) {
    String text = prompt.text();
    boolean printable = head.chars().allMatch(c -> c == '\n' || !Character.isISOControl(c));
    if (prompt.style() != Scalar.Style.LITERAL || !printable || !text.equals(text.stripLeading())) {
      return new Edit(prompt.span(), Json.compact(head + text.stripLeading()));
    }
    int start = prompt.textSpan().start();
    String indent = lower.text().substring(lower.text().lastIndexOf('\n', start - 1) + 1, start);
    return Edit.insert(start, head.replaceAll("\n(?!\n)", "\n" + indent));
  }

  private @Nullable Scalar systemPromptOf(Node step) {
    Node agent = Fields.section(Fields.section(root, "agents"), Fields.text(step, "agent"));
    return Fields.text(agent, "file").isEmpty()
        ? Fields.scalar(Fields.section(agent, "inline"), "prompt")
        : null;
  }
}
