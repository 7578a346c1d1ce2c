package dev.flowsight.parser.arcaflow;

import dev.flowsight.parser.text.Span;
import java.util.List;

/** A node of an Arcaflow expression. Spans are ranges of the expression's own text. */
public sealed interface Expression {
  Span span();

  /** The direct operands, in text order. */
  default List<Expression> children() {
    return List.of();
  }

  /** This node without the parentheses around it. */
  default Expression bare() {
    return this;
  }

  /** A Long, Double, String or Boolean. */
  record Literal(Object value, Span span) implements Expression {}

  /** {@code $}. */
  record Root(Span span) implements Expression {}

  /** A name with no dot before it, which starts a path at the root. */
  record Name(String name, Span span) implements Expression {}

  /** {@code target.name}. The name is empty while only the dot is typed. */
  record Member(Expression target, String name, Span nameSpan, Span span) implements Expression {
    @Override
    public List<Expression> children() {
      return List.of(target);
    }
  }

  /** {@code target[key]}. */
  record Index(Expression target, Expression key, Span span) implements Expression {
    @Override
    public List<Expression> children() {
      return List.of(target, key);
    }
  }

  /**
   * {@code name(arguments)}.
   *
   * @param preprocessor whether it is written {@code name!(arguments)}
   * @param inside the text between the parentheses
   */
  record Call(
      String name,
      Span nameSpan,
      boolean preprocessor,
      List<Expression> arguments,
      Span inside,
      Span span)
      implements Expression {
    @Override
    public List<Expression> children() {
      return arguments;
    }
  }

  /** A prefix {@code -} or {@code !}. */
  record Unary(String operator, Expression operand, Span span) implements Expression {
    @Override
    public List<Expression> children() {
      return List.of(operand);
    }
  }

  /** Two operands and the operator between them. */
  record Binary(Expression left, String operator, Span operatorSpan, Expression right, Span span)
      implements Expression {
    @Override
    public List<Expression> children() {
      return List.of(left, right);
    }
  }

  /** {@code (inner)}. */
  record Group(Expression inner, Span span) implements Expression {
    @Override
    public List<Expression> children() {
      return List.of(inner);
    }

    @Override
    public Expression bare() {
      return inner.bare();
    }
  }

  /** The place where a value has yet to be typed. */
  record Missing(Span span) implements Expression {}
}
