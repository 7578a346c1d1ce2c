package dev.flowsight.typecheck.jigspec.rules;

import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecTemplates;
import dev.flowsight.typecheck.jigspec.values.TemplateNamespace;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;

/** A step's name that a template cannot use, because of its form or because a namespace has it. */
public final class UnusableStepNameRule {
  private UnusableStepNameRule() {}

  public static void check(Lowering lower, String name, Span span) {
    if (TemplateNamespace.named(name) != null) {
      lower.add(
          Finding.error(
              Code.DUPLICATE_NAME, span, "a namespace is already named " + Spelling.quote(name)));
    } else if (!Templates.isName(name)
        || Character.isDigit(name.charAt(0))
        || name.startsWith("-")) {
      lower.add(
          Finding.warning(Code.UNREACHABLE_NAME, span, "no template can name this step")
              .withHelp("a name should " + JigSpecTemplates.STEP_NAME.rule()));
    }
  }
}
