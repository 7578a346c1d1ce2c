package dev.flowsight.typecheck.jigspec.rules;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.keys.JigSpecAction;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import java.util.List;

/**
 * An action that is not in the catalogue. Other implementations may add some, but only under a
 * prefix of their own.
 */
public final class UnknownActionRule {
  private UnknownActionRule() {}

  public static void check(Lowering lower, JigSpecStep step) {
    Scalar written = step.actionScalar();
    if (written == null
        || written.isNull()
        || written.text().isEmpty()
        || JigSpecAction.named(written.text()).isPresent()) {
      return;
    }
    String text = written.text();
    List<String> known = JigSpecAction.words();
    boolean foreign =
        text.contains("/") && !text.startsWith("human/") && !text.startsWith("pipeline/");
    if (!foreign || Spelling.closest(text, known).isPresent()) {
      lower.add(
          Finding.of(
                  foreign ? Severity.WARNING : Severity.ERROR,
                  Code.INVALID_VALUE,
                  written.textSpan(),
                  "no action is named " + Spelling.quote(text))
              .suggesting(text, known));
    }
  }
}
