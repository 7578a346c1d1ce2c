package dev.flowsight.typecheck.goflow.rules;

import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;

/** An {@code api_key_env} that is not the bare name of an environment variable. */
public final class InvalidKeyVariableRule {
  private InvalidKeyVariableRule() {}

  /** The message leaves the value out, since it may be the key itself. */
  public static void check(Lowering lower, Scalar name) {
    if (Templates.isName(name.text()) && !name.text().contains("-")) {
      return;
    }
    Finding finding =
        Finding.warning(
            Code.INVALID_VALUE,
            name.textSpan(),
            "\"api_key_env\" takes the bare name of an environment variable");
    String bare = name.text().replace("$", "").replace("{", "").replace("}", "");
    lower.add(
        name.text().startsWith("$") && Templates.isName(bare)
            ? finding.withFix(Fix.replace("Change to " + bare, name.textSpan(), bare, true))
            : finding);
  }
}
