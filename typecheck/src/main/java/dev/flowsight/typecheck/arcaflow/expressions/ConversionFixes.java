package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.Locale;

/** The call that turns an expression's type into the one that is wanted. */
final class ConversionFixes {
  private ConversionFixes() {}

  /** Adds the fix, if there is one. It is certain when it loses nothing and cannot fail. */
  static Finding offer(
      Finding finding, ExpressionSource source, Expression node, Typed typed, Type wanted) {
    Type from = typed.resolved();
    Type to = Types.resolve(wanted);
    if (to instanceof Type.Real && node instanceof Expression.Literal && from instanceof Type.Int) {
      return finding.withFix(source.wrap(node.span(), "", ".0", true));
    }
    if (from instanceof Type.Choice choice && choice.base().getClass() == to.getClass()) {
      return unwrapEnum(finding, source, node, choice);
    }
    Type base = from instanceof Type.Choice choice ? choice.base() : from;
    String pair = TypeNames.typeId(base) + " " + TypeNames.typeId(to);
    String function =
        switch (pair) {
          case "integer string" -> "intToString";
          case "float string" -> "floatToString";
          case "bool string" -> "boolToString";
          case "integer float" -> "intToFloat";
          case "float integer" -> "floatToInt";
          case "string integer" -> "stringToInt";
          case "string float" -> "stringToFloat";
          case "string bool" -> "stringToBool";
          default -> "";
        };
    boolean certain = function.endsWith("ToString") || function.equals("intToFloat");
    boolean grouped = node instanceof Expression.Group;
    return function.isEmpty()
        ? finding
        : finding.withFix(
            source.wrap(
                node.span(), grouped ? function : function + "(", grouped ? "" : ")", certain));
  }

  /** Functions take an enum for its base type, so one that changes none of its values frees it. */
  private static Finding unwrapEnum(
      Finding finding, ExpressionSource source, Expression node, Type.Choice choice) {
    if (choice.base() instanceof Type.Int) {
      return finding.withFix(source.wrap(node.span(), "stringToInt(intToString(", "))", true));
    }
    String all = String.join("", choice.options().keySet());
    if (all.equals(all.toLowerCase(Locale.ROOT))) {
      return finding.withFix(source.wrap(node.span(), "toLower(", ")", true));
    }
    return all.equals(all.toUpperCase(Locale.ROOT))
        ? finding.withFix(source.wrap(node.span(), "toUpper(", ")", true))
        : finding.withHelp(
            "functions accept an enum, so compare toLower(...) of it with lower-case text");
  }
}
