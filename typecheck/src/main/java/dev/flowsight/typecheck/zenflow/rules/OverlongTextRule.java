package dev.flowsight.typecheck.zenflow.rules;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.zenflow.syntax.SectionKey;
import dev.flowsight.typecheck.zenflow.values.PromptText;
import java.nio.charset.StandardCharsets;

/** A description or instructions beyond zenflow's limit in bytes. */
public final class OverlongTextRule {
  private static final int MOST_BYTES = 2000;

  private OverlongTextRule() {}

  public static void check(Lowering lower, SectionKey key, String help) {
    if (key.value() instanceof Scalar scalar && scalar.text().length() * 3 > MOST_BYTES) {
      int bytes = PromptText.sanitized(scalar.text()).getBytes(StandardCharsets.UTF_8).length;
      if (bytes > MOST_BYTES) {
        String message = "this text takes " + bytes + " bytes in UTF-8; zenflow allows 2000";
        lower.add(Finding.error(Code.INVALID_VALUE, key.nameSpan(), message).withHelp(help));
      }
    }
  }
}
