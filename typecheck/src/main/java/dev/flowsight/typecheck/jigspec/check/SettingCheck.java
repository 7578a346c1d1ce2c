package dev.flowsight.typecheck.jigspec.check;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.keys.JigSpecRole;
import dev.flowsight.typecheck.jigspec.rules.MalformedTimeoutRule;
import dev.flowsight.typecheck.jigspec.rules.ModelWithoutProviderRule;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.types.Type;

/** Checks the values that both a pipeline and a step can have: models and timeouts. */
final class SettingCheck {
  private SettingCheck() {}

  /** Checks a value that holds no template. */
  static void check(Lowering lower, Scalar value, Type expected) {
    if (value.isNull() || value.text().isEmpty() || value.broken()) {
      return;
    }
    if (expected.is(JigSpecRole.MODEL)) {
      ModelWithoutProviderRule.check(lower, value);
    } else if (expected.is(JigSpecRole.TIMEOUT)) {
      MalformedTimeoutRule.check(lower, value);
    }
  }
}
