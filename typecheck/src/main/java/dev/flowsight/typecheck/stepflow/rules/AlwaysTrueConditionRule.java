package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;

/** A condition that is always true, because it is text or a collection. */
public final class AlwaysTrueConditionRule {
  private AlwaysTrueConditionRule() {}

  public static void checkIf(Lowering lower, Node condition) {
    if (condition instanceof Scalar scalar
        && !scalar.broken()
        && SerdeYaml.scalar(scalar) instanceof String) {
      lower.add(
          Finding.warning(
                  Code.INEFFECTIVE_VALUE,
                  scalar.span(),
                  "this condition is text, which is always true")
              .withHelp(
                  "there are no operators or templates; a condition is a reference such as { $input: urgent }"));
    }
  }

  /** {@code type} is the type of the step's condition for being skipped. */
  public static void checkSkip(FileContext file, Entry entry, Type type) {
    Node condition = entry.value();
    boolean nested =
        file.grammar().form(condition) == ExpressionForm.DATA && !(condition instanceof Scalar);
    boolean word =
        condition instanceof Scalar scalar
            && SerdeYaml.scalar(scalar) instanceof String text
            && !text.isEmpty();
    Type read = Types.resolve(type);
    if ((nested || word || read instanceof Type.Struct || read instanceof Type.ListOf)
        && !condition.broken()) {
      String help =
          nested || word
              ? "it is one reference or constant; there are no operators, and references further inside are not evaluated"
              : "add a path to the field that decides";
      file.lower()
          .add(
              Finding.warning(
                      Code.INVALID_VALUE,
                      entry.nameSpan(),
                      "this condition is "
                          + Types.phrase(type)
                          + ", which is always true, so the step never runs")
                  .withHelp(help));
    }
  }
}
