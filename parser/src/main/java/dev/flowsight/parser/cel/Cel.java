package dev.flowsight.parser.cel;

import dev.flowsight.parser.text.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A CEL expression. Spans count UTF-16 units from the start of the expression's text. */
public sealed interface Cel {
  Span span();

  /** The direct sub-expressions, in text order. */
  default List<Cel> children() {
    return List.of();
  }

  /** This expression without the parentheses around it, or a doubled sign, which CEL drops. */
  default Cel bare() {
    return this instanceof Group group ? group.inner().bare() : this;
  }

  /** The kinds of literal. */
  enum Kind {
    NULL,
    BOOL,
    INT,
    UINT,
    DOUBLE,
    STRING,
    BYTES
  }

  /**
   * A constant.
   *
   * @param value a Boolean, Long, Double or String; bytes are one char each; "null" for null
   * @param textSpan the span without prefix and quotes
   */
  record Literal(Kind kind, Object value, Span span, Span textSpan) implements Cel {}

  /** A variable or the name of a type. */
  record Name(String name, Span span) implements Cel {}

  /** The place of an operand that is not written yet. */
  record Missing(Span span) implements Cel {}

  /** {@code (inner)}. */
  record Group(Cel inner, Span span) implements Cel {
    @Override
    public List<Cel> children() {
      return List.of(inner);
    }
  }

  /** {@code target.field}; the field is empty just after the dot is typed. */
  record Select(Cel target, String field, Span dot, Span fieldSpan, Span span) implements Cel {
    @Override
    public List<Cel> children() {
      return List.of(target);
    }
  }

  /** {@code target[key]}. */
  record Index(Cel target, Cel key, Span span) implements Cel {
    @Override
    public List<Cel> children() {
      return List.of(target, key);
    }
  }

  /**
   * {@code name(arguments)} or {@code target.name(arguments)}; macros too.
   *
   * @param slots for each argument, all the text between its separators
   */
  record Call(
      @Nullable Cel target,
      String name,
      Span nameSpan,
      List<Cel> arguments,
      List<Span> slots,
      Span span)
      implements Cel {
    @Override
    public List<Cel> children() {
      if (target == null) {
        return arguments;
      }
      List<Cel> all = new ArrayList<>(arguments);
      all.add(0, target);
      return all;
    }
  }

  /** {@code !operand} or {@code -operand}. */
  record Unary(String operator, Span operatorSpan, Cel operand, Span span) implements Cel {
    @Override
    public List<Cel> children() {
      return List.of(operand);
    }

    @Override
    public Cel bare() {
      return operand instanceof Unary inner && inner.operator.equals(operator)
          ? inner.operand.bare()
          : this;
    }
  }

  /** {@code left operator right}; the operator is empty where the author left it out. */
  record Binary(Cel left, String operator, Span operatorSpan, Cel right, Span span) implements Cel {
    @Override
    public List<Cel> children() {
      return List.of(left, right);
    }
  }

  /** {@code test ? then : otherwise}. */
  record Conditional(Cel test, Span operatorSpan, Cel then, Cel otherwise, Span span)
      implements Cel {
    @Override
    public List<Cel> children() {
      return List.of(test, then, otherwise);
    }
  }

  /** {@code [a, b]}. */
  record ListOf(List<Cel> children, Span span) implements Cel {}

  /** {@code {key: value}}; keys and values alternate. */
  record MapOf(List<Cel> children, Span span) implements Cel {}
}
