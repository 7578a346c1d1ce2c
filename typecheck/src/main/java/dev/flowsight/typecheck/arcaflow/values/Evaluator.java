package dev.flowsight.typecheck.arcaflow.values;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.arcaflow.ParsedExpression;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Gives an expression the value that the engine gives it, or throws {@link EvaluationException}.
 * Values are Long, Double, String, Boolean, List and Map; a map's keys are String or Long.
 */
public final class Evaluator {
  private final Object root;
  private final EvaluationHost host;

  /** Evaluates with {@code root} as the value of {@code $}. */
  public Evaluator(Object root, EvaluationHost host) {
    this.root = root;
    this.host = host;
  }

  public Object evaluate(ParsedExpression parsed) {
    if (parsed.error().isPresent()) {
      SyntaxError error = parsed.error().get();
      throw new EvaluationException(error.span(), error.message());
    }
    return evaluate(parsed.root());
  }

  public Object evaluate(Expression node) {
    return evaluate(node, root);
  }

  /** A bare name starts at {@code start}: the root, or in brackets the value being indexed. */
  private Object evaluate(Expression node, Object start) {
    if (node instanceof Expression.Literal literal) {
      return literal.value();
    } else if (node instanceof Expression.Root) {
      return root;
    } else if (node instanceof Expression.Name name) {
      return field(start, name.name(), name.span());
    } else if (node instanceof Expression.Member member) {
      return field(evaluate(member.target(), start), member.name(), member.nameSpan());
    } else if (node instanceof Expression.Index index) {
      Object target = evaluate(index.target(), start);
      return item(target, evaluate(index.key(), target), index.key().span());
    } else if (node instanceof Expression.Group group) {
      return evaluate(group.inner(), start);
    } else if (node instanceof Expression.Unary unary) {
      return Operators.apply(unary, evaluate(unary.operand(), root));
    } else if (node instanceof Expression.Binary binary) {
      return Operators.apply(binary, evaluate(binary.left(), root), evaluate(binary.right(), root));
    } else if (node instanceof Expression.Call call) {
      List<Object> arguments = new ArrayList<>();
      for (Expression argument : call.arguments()) {
        arguments.add(evaluate(argument, root));
      }
      return new BuiltinInvocation(call, arguments, host).result();
    }
    throw new EvaluationException(node.span(), "a value is missing here");
  }

  private static Object field(Object target, Object key, Span span) {
    if (!(target instanceof Map<?, ?> map)) {
      throw new EvaluationException(
          span, ValueText.kind(target) + " has no " + ValueText.show(key));
    }
    Object value = map.get(key);
    if (value == null && key instanceof Long) {
      // Data that came through JSON has its integer keys as text.
      value = map.get(key.toString());
    }
    if (value == null) {
      throw EvaluationException.missingName(span, ValueText.show(key));
    }
    return value;
  }

  private static Object item(Object target, Object key, Span span) {
    if (!(target instanceof List<?> list)) {
      return field(target, key, span);
    }
    if (!(key instanceof Long index)) {
      throw new EvaluationException(
          span, "a list's index is an integer, not " + ValueText.kind(key));
    }
    if (index >= list.size() || index < -list.size()) {
      throw new EvaluationException(
          span, "index " + index + " is outside a list of length " + list.size());
    }
    Object value = list.get((int) (index < 0 ? index + list.size() : index));
    if (value == null) {
      throw new EvaluationException(span, "item " + index + " has no value");
    }
    return value;
  }
}
