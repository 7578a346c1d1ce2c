package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.typecheck.arcaflow.syntax.ResultDependency;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Types one expression, and states its tokens, references and edges. */
public final class ExpressionCheck {
  private final ExpressionSource source;
  private final PathCheck paths;
  private final OperatorCheck operators;
  private final RuntimeValueCheck atRunTime;

  public ExpressionCheck(ExpressionSource source) {
    this.source = source;
    this.paths = new PathCheck(source);
    this.operators = new OperatorCheck(source);
    this.atRunTime = new RuntimeValueCheck(source);
  }

  public Typed run() {
    Optional<SyntaxError> error = source.parsed().error();
    if (error.isPresent() && !source.scalar().broken()) {
      Span span =
          source.scalar().text().isEmpty()
              ? Objects.requireNonNull(source.scalar().tag()).span()
              : source.inFile(error.get().span());
      source.report(Finding.error(Code.EXPRESSION_SYNTAX, span, error.get().message()));
    }
    if (error.isPresent() || source.scalar().broken()) {
      source.mute();
    }
    Typed typed = type(source.parsed().root());
    boolean sound = new PrefixReachCheck(source).report(operators.refusals());
    return source.isMuted() || !sound ? Typed.UNKNOWN : typed;
  }

  private Typed type(Expression node) {
    Typed typed = infer(node);
    boolean named = node instanceof Expression.Member || node instanceof Expression.Name;
    if (!named && source.isCursorOn(node.span()) && typed.type() != Type.UNKNOWN) {
      Object constant = typed.constant();
      String value =
          constant == null || node instanceof Expression.Literal
              ? ""
              : "Value: " + Json.compact(constant);
      source.lower().cursor().describe(source.inFile(node.span()), "", typed.type(), value);
    }
    return typed;
  }

  private Typed operand(Expression node) {
    return operand(node, null);
  }

  private Typed operand(Expression node, @Nullable Expression beside) {
    Typed typed = type(node);
    atRunTime.operand(node, typed, beside);
    return typed;
  }

  private Typed infer(Expression node) {
    if (node instanceof Expression.Literal literal) {
      Object value = literal.value();
      source.token(
          node.span(),
          value instanceof String
              ? Token.Kind.STRING
              : value instanceof Boolean ? Token.Kind.KEYWORD : Token.Kind.NUMBER);
      return new Typed(PlainValues.typeOf(value), value);
    } else if (node instanceof Expression.Root || !ResultDependency.pathNames(node).isEmpty()) {
      return Typed.of(paths.type(node));
    } else if (node instanceof Expression.Member member) {
      Type owner = type(member.target()).type();
      atRunTime.field(member, owner);
      return Typed.of(new AccessCheck(source).field(owner, member));
    } else if (node instanceof Expression.Index index) {
      return index(index);
    } else if (node instanceof Expression.Group group) {
      return type(group.inner());
    } else if (node instanceof Expression.Unary unary) {
      return operators.unary(unary, operand(unary.operand()));
    } else if (node instanceof Expression.Binary binary) {
      Typed left = operand(binary.left(), binary.right());
      if (source.isCursorOn(binary.right().span()) && left.type() != Type.UNKNOWN) {
        source.lower().cursor().expect(source.inFile(binary.right().span()), left.type());
      }
      return operators.binary(binary, left, operand(binary.right(), binary.left()));
    } else if (node instanceof Expression.Call call) {
      List<Typed> arguments = new ArrayList<>();
      for (Expression argument : call.arguments()) {
        arguments.add(call.name().equals("bindConstants") ? type(argument) : operand(argument));
      }
      return new CallCheck(source, call, arguments).run();
    }
    RootNames.offer(source, Span.at(node.span().end()));
    return Typed.UNKNOWN;
  }

  private Typed index(Expression.Index index) {
    var access = new AccessCheck(source);
    if (access.refusesBracketsOnSteps(index)) {
      return Typed.UNKNOWN;
    }
    Type target = type(index.target()).type();
    Typed key = operand(index.key());
    return Typed.of(access.item(target, key, index));
  }
}
