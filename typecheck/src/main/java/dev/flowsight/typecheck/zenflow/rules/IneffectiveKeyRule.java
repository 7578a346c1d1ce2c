package dev.flowsight.typecheck.zenflow.rules;

import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.zenflow.syntax.SectionKey;

/** A key that zenflow accepts, but does not read in this kind of step or loop. */
public final class IneffectiveKeyRule {
  private IneffectiveKeyRule() {}

  /** Reports those of these keys that are given. {@code where} completes "has no effect". */
  public static void check(Lowering lower, Severity severity, String where, SectionKey... keys) {
    for (SectionKey key : keys) {
      if (key.isGiven()) {
        lower.add(
            Finding.of(
                    severity,
                    severity == Severity.HINT ? Code.INERT_KEY : Code.IGNORED_KEY,
                    key.nameSpan(),
                    Spelling.quote(key.name()) + " has no effect " + where)
                .withMark(Finding.Mark.UNUSED));
      }
    }
  }
}
