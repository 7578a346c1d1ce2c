package dev.flowsight.typecheck.zenflow.rules;

import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.zenflow.syntax.SectionKey;

/** The {@code model} of an agent or a step, which chooses no model in zenflow itself. */
public final class InertModelRule {
  private InertModelRule() {}

  public static void check(Lowering lower, SectionKey model) {
    if (!model.text().isEmpty()) {
      lower.add(
          Finding.hint(
              lower.asDocumented() ? Code.AS_DOCUMENTED : Code.INERT_KEY,
              model.nameSpan(),
              "zenflow itself takes this as a label, and sends every request to --model"));
    }
  }
}
