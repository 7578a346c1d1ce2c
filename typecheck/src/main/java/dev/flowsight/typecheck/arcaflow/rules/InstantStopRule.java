package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;

/** Finds a {@code stop_if} that is no condition and waits for no step, and so is met at once. */
public final class InstantStopRule {
  private InstantStopRule() {}

  /** {@code type} is the one that is inferred for the value. */
  public static void check(Lowering lower, Entry key, TaggedValue value, Type type) {
    boolean condition =
        type == Type.BOOL
            || Types.isVague(type)
            || (value instanceof TaggedValue.Text text
                && Scalars.bool(text.node().text()).isPresent());
    if (!condition && isSettledAtOnce(value)) {
      lower.add(
          Finding.warning(
                  Code.INEFFECTIVE_VALUE,
                  key.nameSpan(),
                  "any value but false meets stop_if, and this one waits for no step, so the step is cancelled at once")
              .withHelp("name a result with !expr, such as $.steps.NAME.outputs"));
    }
  }

  /** An expression inside a collection is left to the rules for lists and tags. */
  private static boolean isSettledAtOnce(TaggedValue value) {
    return value instanceof TaggedValue.Expr expr ? expr.dependencies().isEmpty() : isPlain(value);
  }

  private static boolean isPlain(TaggedValue value) {
    return value.node().tag() == null
        && !value.node().broken()
        && !(value.node() instanceof Scalar scalar && scalar.text().contains("steps."))
        && value.children().stream().allMatch(InstantStopRule::isPlain);
  }
}
