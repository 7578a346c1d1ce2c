package dev.flowsight.typecheck.goflow.fixes;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.edits.TextLines;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import dev.flowsight.typecheck.goflow.syntax.Workflow;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.values.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Moves an inline agent's prompt into the prompts of its steps, where goflow fills templates. */
public final class SystemPromptPort {
  private final Lowering lower;
  private final Workflow workflow;

  public SystemPromptPort(Lowering lower) {
    this.lower = lower;
    this.workflow = new Workflow(lower.root());
  }

  /**
   * Uses the very words in which goflow joins the two prompts for the copilot command. A provider
   * gets the same text in another role, so the fix is then only offered.
   */
  public Optional<Fix> fix(Scalar system) {
    String instructions = system.text().strip();
    // An edit of an anchor would reach every use of it.
    if (!lower.document().aliases().isEmpty() || !lower.document().errors().isEmpty()) {
      return Optional.empty();
    }
    List<Edit> edits = new ArrayList<>();
    for (GoflowStep step : workflow.steps()) {
      Scalar prompt = step.promptScalar();
      if (system.equals(workflow.systemPromptOf(step)) && prompt != null) {
        String head = "System instructions:\n" + instructions + "\n\nUser task:\n";
        edits.add(prepend(head, prompt));
      }
    }
    if (edits.isEmpty()) {
      return Optional.empty();
    }
    edits.add(new Edit(system.span(), "\"\""));
    edits.sort(Comparator.comparingInt(edit -> edit.span().start()));
    boolean same = workflow.config().provider() == null;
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
    String indent = lower.text().substring(TextLines.start(lower.text(), start), start);
    return Edit.insert(start, head.replaceAll("\n(?!\n)", "\n" + indent));
  }
}
