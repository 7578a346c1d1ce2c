package dev.flowsight.typecheck.goflow.rules;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;

/** A {@code timeout} that is no positive duration, and so sets no limit. */
public final class IgnoredTimeoutRule {
  private IgnoredTimeoutRule() {}

  public static void check(Lowering lower, Scalar scalar) {
    String text = scalar.text();
    if (scalar.isNull() || text.isEmpty() || GoflowStep.timeLimit(text) != null) {
      return;
    }
    Finding finding =
        Finding.warning(
                Code.INEFFECTIVE_VALUE,
                scalar.textSpan(),
                Spelling.quote(text)
                    + " is not a positive duration, so this step has no time limit")
            .withHelp("write numbers with units, such as 90s, 5m or 1h30m");
    String joined = text.replace(" ", "");
    if (GoflowStep.timeLimit(joined) != null) {
      finding =
          finding.withFix(Fix.replace("Change to " + joined, scalar.textSpan(), joined, true));
    } else if (Character.isDigit(text.charAt(text.length() - 1))
        && GoflowStep.timeLimit(text + "s") != null) {
      finding =
          finding.withFix(
              Fix.replace("Change to " + text + "s", scalar.textSpan(), text + "s", false));
    }
    lower.add(finding);
  }
}
