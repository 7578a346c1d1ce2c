package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;

/** Finds an output that waits for no step, and so ends the run at once. */
public final class InstantOutputRule {
  private InstantOutputRule() {}

  /** {@code alone} says that the workflow has no other output. */
  public static void check(Lowering lower, Entry output, TaggedValue value, boolean alone) {
    if (!waits(value, false) && isSound(value)) {
      boolean harmless = alone && !waits(value, true);
      lower.add(
          Finding.of(
                  harmless ? Severity.HINT : Severity.WARNING,
                  Code.INSTANT_OUTPUT,
                  output.nameSpan(),
                  "this output waits for no step, so it ends the run at once")
              .withHelp("name a step's result in it with !expr or !wait-optional"));
    }
  }

  private static boolean waits(TaggedValue value, boolean evenSoftly) {
    if (value instanceof TaggedValue.Expr expr) {
      return (evenSoftly || expr.need() != TaggedValue.Need.SOFT_OPTIONAL)
          && !expr.dependencies().isEmpty();
    }
    for (TaggedValue child : value.children()) {
      if (waits(child, evenSoftly)) {
        return true;
      }
    }
    return false;
  }

  /** Whether nothing in it may be a faulty attempt at naming a step. */
  private static boolean isSound(TaggedValue value) {
    if (value instanceof TaggedValue.Invalid || value.node().broken()) {
      return false;
    } else if (value.node() instanceof Scalar scalar
        && (scalar.text().contains("step") || scalar.text().contains("outputs"))) {
      return value instanceof TaggedValue.Expr expr && !expr.dependencies().isEmpty();
    }
    return !(value instanceof TaggedValue.Expr expr && expr.parsed().error().isPresent())
        && value.children().stream().allMatch(InstantOutputRule::isSound);
  }
}
