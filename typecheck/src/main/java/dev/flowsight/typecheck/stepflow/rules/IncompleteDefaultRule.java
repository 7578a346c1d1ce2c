package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.values.JsonPathLookup;
import dev.flowsight.typecheck.values.Found;
import org.jspecify.annotations.Nullable;

/** A path that a step's result has, and that the default of its {@code onError} lacks. */
public final class IncompleteDefaultRule {
  private IncompleteDefaultRule() {}

  public static void check(Lowering lower, FlowReference ref, @Nullable Found fallback) {
    Scalar path = ref.pathText();
    if (fallback != null
        && path != null
        && ref.path().errors().isEmpty()
        && JsonPathLookup.at(fallback.value(), ref.moves()).isEmpty()) {
      lower.add(
          Finding.warning(
                  Code.UNKNOWN_FIELD,
                  path.textSpan(),
                  "this fails when "
                      + Spelling.quote(ref.name())
                      + " falls back on its default: "
                      + JsonPathLookup.whyNot(fallback.value(), ref.moves(), "\"defaultValue\""))
              .withHelp("give \"defaultValue\" the shape of the step's result"));
    }
  }
}
