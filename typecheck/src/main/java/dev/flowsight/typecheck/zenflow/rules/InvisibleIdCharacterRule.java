package dev.flowsight.typecheck.zenflow.rules;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;

/** A step's id that is valid only once the loader has dropped an invisible character from it. */
public final class InvisibleIdCharacterRule {
  private InvisibleIdCharacterRule() {}

  /** {@code loaded} is the id without such characters. */
  public static void check(Lowering lower, Scalar written, String loaded) {
    if (BidiCharacterRule.check(lower, written)) {
      return;
    }
    String message =
        "this id holds an invisible character; zenflow drops it, and names the step "
            + Spelling.quote(loaded);
    lower.add(
        Finding.warning(Code.INVALID_VALUE, written.textSpan(), message)
            .withFix(Fix.replace("Remove it", written.textSpan(), loaded, true)));
  }
}
