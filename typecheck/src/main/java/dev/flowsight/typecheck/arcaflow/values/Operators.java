package dev.flowsight.typecheck.arcaflow.values;

import dev.flowsight.parser.arcaflow.Expression;
import java.util.Arrays;

/** Applies operators to values. Nothing is converted, and integers wrap around. */
public final class Operators {
  private Operators() {}

  /** Why an operator refuses its operands, each given as "an integer" or the like. */
  public static String refusal(String operator, String left, String right, boolean eitherIsText) {
    String verb =
        switch (operator) {
          case "+" -> eitherIsText ? "join" : "add";
          case "==", "!=", "<", "<=", ">", ">=" -> "compare";
          default -> "combine";
        };
    return "\"" + operator + "\" cannot " + verb + " " + left + " and " + right;
  }

  /** The same for a prefix operator. */
  public static String refusal(String operator, String operand) {
    String wanted = operator.equals("!") ? "a bool" : "an integer or a float";
    return "\"" + operator + "\" takes " + wanted + ", not " + operand;
  }

  static Object apply(Expression.Unary node, Object operand) {
    boolean not = node.operator().equals("!");
    if (not && operand instanceof Boolean truth) {
      return !truth;
    } else if (!not && operand instanceof Long integer) {
      return -integer;
    } else if (!not && operand instanceof Double number) {
      return -number;
    }
    throw new EvaluationException(node.span(), refusal(node.operator(), ValueText.kind(operand)));
  }

  static Object apply(Expression.Binary node, Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return integers(node, a, b);
    } else if (left instanceof Double a && right instanceof Double b) {
      return floats(node, a, b);
    } else if (left instanceof String a && right instanceof String b) {
      // The engine orders by UTF-8 bytes, which is the order of code points.
      return node.operator().equals("+")
          ? a + b
          : compare(node, Arrays.compare(a.codePoints().toArray(), b.codePoints().toArray()), a, b);
    } else if (left instanceof Boolean a && right instanceof Boolean b) {
      return switch (node.operator()) {
        case "&&" -> a && b;
        case "||" -> a || b;
        case "==" -> a.equals(b);
        case "!=" -> !a.equals(b);
        default -> throw refuse(node, a, b);
      };
    }
    throw refuse(node, left, right);
  }

  private static Object integers(Expression.Binary node, long a, long b) {
    return switch (node.operator()) {
      case "+" -> a + b;
      case "-" -> a - b;
      case "*" -> a * b;
      case "/" -> a / divisor(node, b);
      case "%" -> a % divisor(node, b);
      case "^" -> Floats.truncate(Floats.power((double) a, (double) b));
      default -> compare(node, Long.compare(a, b), a, b);
    };
  }

  private static long divisor(Expression.Binary node, long value) {
    if (value == 0) {
      throw new EvaluationException(node.right().span(), "an integer cannot be divided by zero");
    }
    return value;
  }

  private static Object floats(Expression.Binary node, double a, double b) {
    return switch (node.operator()) {
      case "+" -> a + b;
      case "-" -> a - b;
      case "*" -> a * b;
      case "/" -> a / b;
      case "%" -> a % b;
      case "^" -> Floats.power(a, b);
      case "==" -> a == b;
      case "!=" -> a != b;
      case "<" -> a < b;
      case "<=" -> a <= b;
      case ">" -> a > b;
      case ">=" -> a >= b;
      default -> throw refuse(node, a, b);
    };
  }

  private static boolean compare(Expression.Binary node, int order, Object a, Object b) {
    return switch (node.operator()) {
      case "==" -> order == 0;
      case "!=" -> order != 0;
      case "<" -> order < 0;
      case "<=" -> order <= 0;
      case ">" -> order > 0;
      case ">=" -> order >= 0;
      default -> throw refuse(node, a, b);
    };
  }

  private static EvaluationException refuse(Expression.Binary node, Object left, Object right) {
    return new EvaluationException(
        node.operatorSpan(),
        refusal(
            node.operator(),
            ValueText.kind(left),
            ValueText.kind(right),
            ValueText.isText(left) || ValueText.isText(right)));
  }
}
