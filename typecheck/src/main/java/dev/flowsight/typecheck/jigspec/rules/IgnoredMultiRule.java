package dev.flowsight.typecheck.jigspec.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.syntax.HumanSettings;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;

/** {@code multi: true} on a question that has no choices. */
public final class IgnoredMultiRule {
  private IgnoredMultiRule() {}

  public static void check(Lowering lower, HumanSettings human) {
    Entry multi = human.multiEntry();
    if (multi != null
        && human.choices() == null
        && !human.node().broken()
        && multi.value() instanceof Scalar value
        && value.text().equalsIgnoreCase("true")) {
      lower.add(
          Finding.warning(
              Code.INEFFECTIVE_VALUE,
              multi.nameSpan(),
              "\"multi\" is ignored without \"choices\""));
    }
  }
}
