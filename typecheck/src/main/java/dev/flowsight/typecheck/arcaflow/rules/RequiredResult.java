package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.arcaflow.syntax.ResultDependency;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import java.util.ArrayList;
import java.util.List;

/** A result that must come, and the text that says so. */
record RequiredResult(ResultDependency result, Span span) {
  /** The results without which this value cannot be built. */
  static List<RequiredResult> in(TaggedValue value) {
    List<RequiredResult> needs = new ArrayList<>();
    for (TaggedValue.Expr expr : value.requiredExpressions()) {
      for (ResultDependency result : expr.dependencies()) {
        needs.add(new RequiredResult(result, expr.node().spanOf(result.path().span())));
      }
    }
    return needs;
  }
}
