package dev.flowsight.typecheck.goflow.fixes;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.goflow.check.InputCheck;
import dev.flowsight.typecheck.goflow.context.LevelOrder;
import dev.flowsight.typecheck.goflow.expressions.PromptTemplateCheck;
import dev.flowsight.typecheck.goflow.syntax.GoYamlFields;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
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
public final class SystemPromptPort {
  private final Lowering lower;
  private final Node root;

  public SystemPromptPort(Lowering lower, Node root) {
    this.lower = lower;
    this.root = root;
  }

  /** As documented, each step reads what its agent's prompt names. */
  public void connect(InputCheck inputs, LevelOrder order) {
    for (Node step : GoYamlFields.steps(root)) {
      Scalar system = systemPromptOf(step);
      String id = GoYamlFields.text(step, "id");
      if (system == null || id.isEmpty()) {
        continue;
      }
      Span agent = step.get("agent").orElse(step).span();
      SymbolId reader = lower.id(SymbolId.Kind.STEP, "", id);
      Set<SymbolId> seen = new HashSet<>();
      for (Template template : Templates.scan(system.text())) {
        String input = GoflowStep.inputIn(template);
        String source = GoflowStep.outputIn(template);
        SymbolId from =
            input != null
                ? inputs.id(input)
                : source == null ? null : lower.id(SymbolId.Kind.STEP, "", source);
        if (from == null || !seen.add(from)) {
          continue;
        }
        if (source != null) {
          new PromptTemplateCheck(lower, inputs, order, step).checkOrder(source, agent);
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
  public Optional<Fix> port(Scalar system) {
    String instructions = system.text().strip();
    // An edit of an anchor would reach every use of it.
    if (!lower.document().aliases().isEmpty() || !lower.document().errors().isEmpty()) {
      return Optional.empty();
    }
    List<Edit> edits = new ArrayList<>();
    for (Node step : GoYamlFields.steps(root)) {
      Scalar prompt = GoYamlFields.scalar(step, "prompt");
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
    boolean same = GoYamlFields.given(GoYamlFields.section(root, "config"), "provider").isEmpty();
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
    Node agent =
        GoYamlFields.section(
            GoYamlFields.section(root, "agents"), GoYamlFields.text(step, "agent"));
    return GoYamlFields.text(agent, "file").isEmpty()
        ? GoYamlFields.scalar(GoYamlFields.section(agent, "inline"), "prompt")
        : null;
  }
}
