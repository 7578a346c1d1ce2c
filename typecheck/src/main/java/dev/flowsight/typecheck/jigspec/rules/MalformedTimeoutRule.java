package dev.flowsight.typecheck.jigspec.rules;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.values.JigSpecTimeouts;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;

/** A timeout that is neither seconds nor a duration. */
public final class MalformedTimeoutRule {
  private MalformedTimeoutRule() {}

  public static void check(Lowering lower, Scalar value) {
    String text = value.text();
    if (JigSpecTimeouts.parse(text).isEmpty()) {
      lower.add(
          Finding.error(
              Code.INVALID_VALUE,
              value.textSpan(),
              "expected a number of seconds or a duration such as 30s, found "
                  + Spelling.quote(text)));
    }
  }
}
