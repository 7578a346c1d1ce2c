package dev.flowsight.typecheck.zenflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.zenflow.syntax.Workflow;

/** A {@code version} other than 1. */
public final class UnknownVersionRule {
  private UnknownVersionRule() {}

  public static void check(Lowering lower, Workflow workflow) {
    int version = workflow.version().orElse(1);
    if (version != 1) {
      Span span = workflow.versionKey().valueSpan();
      Finding finding =
          version == 0
              ? Finding.warning(
                  Code.INVALID_VALUE,
                  span,
                  "zenflow reads version 0 as 1, but its schema refuses it")
              : Finding.error(
                  Code.INVALID_VALUE, span, "the only version of zenflow's language is 1");
      lower.add(finding.withFix(Fix.replace("Change to 1", span, "1", version == 0)));
    }
  }
}
