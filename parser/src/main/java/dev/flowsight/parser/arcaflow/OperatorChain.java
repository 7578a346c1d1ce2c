package dev.flowsight.parser.arcaflow;

import dev.flowsight.parser.text.Span;
import java.util.ArrayDeque;
import java.util.Deque;

/** Turns a flat chain of prefixes, values and operators into a tree. */
final class OperatorChain {
  private static final int AND = 2;
  private static final int COMPARISON = 3;
  private static final int TIGHTEST = 7;

  private record Operator(String text, Span span) {}

  private final Precedence precedence;
  private final Deque<Object> items = new ArrayDeque<>();

  OperatorChain(Precedence precedence) {
    this.precedence = precedence;
  }

  /** Whether {@code !} may start the right side of this operator. */
  static boolean allowsNot(String operator) {
    return rank(operator) <= AND;
  }

  void add(String operator, Span span) {
    items.add(new Operator(operator, span));
  }

  void add(Expression value) {
    items.add(value);
  }

  Expression tree() {
    return from(0);
  }

  private Expression from(int lowest) {
    Expression left = operand();
    while (items.peek() instanceof Operator next && rank(next.text()) >= lowest) {
      items.remove();
      Expression right = from(rank(next.text()) + 1);
      left =
          new Expression.Binary(
              left, next.text(), next.span(), right, left.span().to(right.span()));
    }
    return left;
  }

  private Expression operand() {
    Object first = items.remove();
    if (!(first instanceof Operator prefix)) {
      return (Expression) first;
    }
    int documented = prefix.text().equals("-") ? TIGHTEST : COMPARISON;
    Expression operand = from(precedence == Precedence.ENGINE ? 0 : documented);
    return new Expression.Unary(prefix.text(), operand, prefix.span().to(operand.span()));
  }

  private static int rank(String operator) {
    return switch (operator) {
      case "||" -> 1;
      case "&&" -> AND;
      case "+", "-" -> 4;
      case "*", "/", "%" -> 5;
      case "^" -> 6;
      default -> COMPARISON;
    };
  }
}
