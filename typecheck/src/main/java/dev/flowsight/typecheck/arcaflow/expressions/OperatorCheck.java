package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.arcaflow.values.Operators;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Types operators. Both operands must have the very same type. */
final class OperatorCheck {
  private final ExpressionSource source;
  private final List<Finding> refusals = new ArrayList<>();

  OperatorCheck(ExpressionSource source) {
    this.source = source;
  }

  /** Not yet reported, since a prefix that reaches too far may be the cause of them all. */
  List<Finding> refusals() {
    return refusals;
  }

  Typed unary(Expression.Unary node, Typed operand) {
    var sign = new Span(node.span().start(), node.span().start() + 1);
    source.token(sign, Token.Kind.OPERATOR);
    Type type = operand.resolved();
    boolean not = node.operator().equals("!");
    if (type == Type.UNKNOWN) {
      return Typed.of(not ? Type.BOOL : type);
    } else if (!accepts(not ? "&&" : "-", type)) {
      refuse(
          source
              .error(
                  Code.TYPE_MISMATCH, sign, Operators.refusal(node.operator(), TypeNames.of(type)))
              .withLabel(source.inFile(node.operand().span()), Types.name(type)));
      return Typed.UNKNOWN;
    }
    return operand.constant() == null
        ? Typed.of(type)
        : source.fold(
            type,
            new Expression.Unary(node.operator(), literal(operand, node.operand()), node.span()));
  }

  Typed binary(Expression.Binary node, Typed left, Typed right) {
    source.token(node.operatorSpan(), Token.Kind.OPERATOR);
    String operator = node.operator();
    Type a = left.resolved();
    Type b = right.resolved();
    boolean arithmetic = "+-*/%^".contains(operator);
    Type known = a == Type.UNKNOWN ? b : a;
    if (known == Type.UNKNOWN) {
      return Typed.of(arithmetic ? known : Type.BOOL);
    }
    boolean halfKnown = a == Type.UNKNOWN || b == Type.UNKNOWN;
    if (!accepts(operator, known)
        || (!halfKnown && !TypeNames.typeId(a).equals(TypeNames.typeId(b)))) {
      refuse(halfKnown ? unsupportedOperand(node, known) : mismatch(node, left, right));
      boolean joins = operator.equals("+") && (a instanceof Type.Text || b instanceof Type.Text);
      return Typed.of(joins ? Type.text() : arithmetic ? Type.UNKNOWN : Type.BOOL);
    }
    Type result =
        !arithmetic
            ? Type.BOOL
            : known instanceof Type.Int
                ? Type.integer()
                : known instanceof Type.Real ? Type.real() : Type.text();
    boolean byZero =
        (operator.equals("/") || operator.equals("%")) && Long.valueOf(0).equals(right.constant());
    if (!byZero && (left.constant() == null || right.constant() == null)) {
      return Typed.of(result);
    }
    Expression first = literal(byZero ? right : left, node.left());
    return source.fold(
        result,
        new Expression.Binary(
            first, operator, node.operatorSpan(), literal(right, node.right()), node.span()));
  }

  private Finding unsupportedOperand(Expression.Binary node, Type known) {
    return source.error(
        Code.TYPE_MISMATCH,
        node.operatorSpan(),
        Spelling.quote(node.operator()) + " cannot take " + TypeNames.of(known));
  }

  private Finding mismatch(Expression.Binary node, Typed left, Typed right) {
    Finding finding =
        source
            .error(
                Code.TYPE_MISMATCH,
                node.operatorSpan(),
                Operators.refusal(
                    node.operator(),
                    TypeNames.of(left.type()),
                    TypeNames.of(right.type()),
                    left.resolved() instanceof Type.Text || right.resolved() instanceof Type.Text))
            .withLabel(source.inFile(node.left().span()), Types.name(left.type()))
            .withLabel(source.inFile(node.right().span()), Types.name(right.type()));
    if (left.resolved() == Type.ANY || right.resolved() == Type.ANY) {
      return finding.withHelp(
          "no operator or function turns an any into a typed value; declare its type");
    }
    boolean convertLeft =
        rank(left.resolved(), node.operator()) < rank(right.resolved(), node.operator());
    Type goal = (convertLeft ? right : left).resolved();
    goal = goal instanceof Type.Choice choice ? choice.base() : goal;
    return accepts(node.operator(), goal)
        ? ConversionFixes.offer(
            finding,
            source,
            convertLeft ? node.left() : node.right(),
            convertLeft ? left : right,
            goal)
        : finding;
  }

  /** The operand of lower rank is the one to convert. Only "+" has a use for more text. */
  private static int rank(Type type, String operator) {
    if (type instanceof Type.Text) {
      return operator.equals("+") ? 5 : 1;
    }
    return type instanceof Type.Real ? 4 : type instanceof Type.Int ? 3 : type == Type.BOOL ? 2 : 0;
  }

  private static boolean accepts(String operator, Type type) {
    boolean number = type instanceof Type.Int || type instanceof Type.Real;
    return switch (operator) {
      case "&&", "||" -> type == Type.BOOL;
      case "==", "!=" -> number || type instanceof Type.Text || type == Type.BOOL;
      case "+", "<", "<=", ">", ">=" -> number || type instanceof Type.Text;
      default -> number;
    };
  }

  private void refuse(Finding finding) {
    if (!source.isMuted()) {
      refusals.add(finding);
    }
  }

  static Expression literal(Typed typed, Expression place) {
    return new Expression.Literal(Objects.requireNonNull(typed.constant()), place.span());
  }
}
