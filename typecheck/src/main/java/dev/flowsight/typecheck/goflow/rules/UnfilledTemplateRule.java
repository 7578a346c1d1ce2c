package dev.flowsight.typecheck.goflow.rules;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.goflow.fixes.SystemPromptPort;
import dev.flowsight.typecheck.goflow.keys.GoflowRole;
import dev.flowsight.typecheck.goflow.syntax.AgentFile;
import dev.flowsight.typecheck.goflow.values.GoflowTemplates;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import java.util.Optional;

/** A well-formed template outside a step's prompt, where goflow fills none. */
public final class UnfilledTemplateRule {
  private UnfilledTemplateRule() {}

  /** Whether the docs promise templates in a value of this type. */
  public static boolean docsFill(Type slot) {
    return slot.is(GoflowRole.SYSTEM_PROMPT) || slot.is(GoflowRole.OPERAND);
  }

  public static void report(Lowering lower, Scalar value, Template template, Type slot) {
    Span span = value.spanOf(template.span());
    Finding finding =
        docsFill(slot) && lower.asDocumented()
            ? DocsOnly.accepted(span, "goflow itself fills templates only in a step's prompt")
            : Finding.warning(
                    Code.LITERAL_TEMPLATE,
                    span,
                    "goflow fills templates only in a step's prompt; this one stays as it is")
                .withHelp(
                    docsFill(slot)
                        ? "goflow's docs say otherwise; --as-documented follows them"
                        : "");
    Optional<Fix> port =
        slot.is(GoflowRole.SYSTEM_PROMPT)
            ? new SystemPromptPort(lower).fix(value)
            : Optional.empty();
    lower.add(port.isPresent() ? finding.withFix(port.get()) : finding);
  }

  /** {@code path} is where the workflow names the file. */
  public static void checkAgentFile(Lowering lower, AgentFile agent, Scalar path) {
    if (!lower.asDocumented() && GoflowTemplates.occurIn(agent.prompt())) {
      lower.add(
          Finding.warning(
              Code.LITERAL_TEMPLATE,
              path.textSpan(),
              Spelling.quote(path.text())
                  + " holds a template, and goflow fills them only in a step's prompt"));
    }
  }
}
