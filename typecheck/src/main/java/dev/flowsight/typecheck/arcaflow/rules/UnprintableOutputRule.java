package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.expressions.ExpressionSource;
import dev.flowsight.typecheck.arcaflow.expressions.RuntimeValues;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;

/** Finds the list that {@code splitString} makes in an output, which only a loop can read. */
public final class UnprintableOutputRule {
  private UnprintableOutputRule() {}

  public static void check(FileContext context, ExpressionSource source) {
    Expression root = source.parsed().root();
    if (new RuntimeValues(context).of(root).holdsSplitText() && !context.isSubWorkflow()) {
      source.report(
          Finding.error(
                  Code.ENGINE_DEFECT,
                  source.inFile(root.span()),
                  "the engine cannot print the list that splitString makes, so a run that ends here fails")
              .withHelp("output single items, or the text before it is split"));
    }
  }
}
