package dev.flowsight.typecheck.jigspec.rules;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.keys.JigSpecRole;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.types.Type;

/** A secret that a template sends to a model's provider. */
public final class SecretInPromptRule {
  private SecretInPromptRule() {}

  /** Checks a template that reads {@code secrets}, in a value of type {@code slot}. */
  public static void check(Lowering lower, Scalar scalar, Template template, Type slot) {
    if (slot.is(JigSpecRole.PROMPT) && template.isPath()) {
      lower.add(
          Finding.warning(
                  Code.SECRET_IN_PROMPT,
                  scalar.spanOf(template.pathSpan()),
                  "this sends a secret to the model's provider, which may log it")
              .withHelp("use the secret in a code step"));
    }
  }
}
