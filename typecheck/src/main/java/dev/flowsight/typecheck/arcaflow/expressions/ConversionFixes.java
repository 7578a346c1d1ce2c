package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.typecheck.arcaflow.values.Builtin;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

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
    Builtin conversion = conversion(base, to);
    if (conversion == null) {
      return finding;
    }
    String function = conversion.spelling();
    boolean certain = to instanceof Type.Text || conversion == Builtin.INT_TO_FLOAT;
    boolean grouped = node instanceof Expression.Group;
    return finding.withFix(
        source.wrap(node.span(), grouped ? function : function + "(", grouped ? "" : ")", certain));
  }

  private static @Nullable Builtin conversion(Type from, Type to) {
    if (from instanceof Type.Text) {
      return to instanceof Type.Int
          ? Builtin.STRING_TO_INT
          : to instanceof Type.Real
              ? Builtin.STRING_TO_FLOAT
              : to == Type.BOOL ? Builtin.STRING_TO_BOOL : null;
    } else if (from instanceof Type.Int) {
      return to instanceof Type.Text
          ? Builtin.INT_TO_STRING
          : to instanceof Type.Real ? Builtin.INT_TO_FLOAT : null;
    } else if (from instanceof Type.Real) {
      return to instanceof Type.Text
          ? Builtin.FLOAT_TO_STRING
          : to instanceof Type.Int ? Builtin.FLOAT_TO_INT : null;
    }
    return from == Type.BOOL && to instanceof Type.Text ? Builtin.BOOL_TO_STRING : null;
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
