package dev.flowsight.parser.arcaflow;

import dev.flowsight.parser.arcaflow.gen.ArcaflowLexer;
import dev.flowsight.parser.arcaflow.gen.ArcaflowParser.AccessContext;
import dev.flowsight.parser.arcaflow.gen.ArcaflowParser.CallContext;
import dev.flowsight.parser.arcaflow.gen.ArcaflowParser.ChainContext;
import dev.flowsight.parser.arcaflow.gen.ArcaflowParser.OperandContext;
import dev.flowsight.parser.arcaflow.gen.ArcaflowParser.OperatorContext;
import dev.flowsight.parser.arcaflow.gen.ArcaflowParser.PrefixContext;
import dev.flowsight.parser.arcaflow.gen.ArcaflowParser.PrimaryContext;
import dev.flowsight.parser.arcaflow.gen.ArcaflowParser.WholeContext;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/** Builds the tree from ANTLR's, in text order, and words the first fault that it meets. */
final class TreeBuilder {
  private final String text;
  private final List<Token> tokens;
  private final Precedence precedence;
  private @Nullable SyntaxError error;

  TreeBuilder(String text, List<Token> tokens, Precedence precedence) {
    this.text = text;
    this.tokens = tokens;
    this.precedence = precedence;
  }

  static Span span(Token token) {
    return new Span(token.getStartIndex(), token.getStopIndex() + 1);
  }

  ParsedExpression build(WholeContext whole) {
    Expression root = chain(whole.chain());
    if (whole.exception != null) {
      stray(whole.exception.getOffendingToken(), "an operator");
    }
    Token last = tokens.get(Math.max(0, tokens.size() - 2));
    if (last.getType() == ArcaflowLexer.COMMENT) {
      fail(
          span(last),
          last.getText().startsWith("//")
              ? "\"//\" starts a comment, which may not end an expression; \"/\" divides"
              : "a comment may not end an expression");
    }
    return new ParsedExpression(text, root, Optional.ofNullable(error));
  }

  private Expression chain(ChainContext chain) {
    var ranking = new OperatorChain(precedence);
    String before = "||";
    for (ParseTree child : chain.children) {
      if (child instanceof OperatorContext operator) {
        before = operator(operator.start);
        ranking.add(before, span(operator.start));
      } else if (child instanceof OperandContext operand) {
        for (PrefixContext prefix : operand.prefix()) {
          if (prefix.BANG() != null && !OperatorChain.allowsNot(before)) {
            fail(
                span(prefix.start),
                "\"!\" cannot follow \"" + before + "\"; put the negation in parentheses");
          }
          before = "||";
          ranking.add(prefix.start.getText(), span(prefix.start));
        }
        ranking.add(operand(operand));
      }
    }
    return ranking.tree();
  }

  private String operator(Token token) {
    String written = token.getText();
    if (token.getType() == ArcaflowLexer.HALF_OPERATOR) {
      fail(span(token), "\"" + written + "\" is no operator; write \"" + written + written + "\"");
      return written + written;
    }
    return written.length() <= 2
        ? written
        : written.charAt(0) + written.substring(written.length() - 1);
  }

  private Expression operand(OperandContext operand) {
    Expression value = primary(operand.primary());
    for (AccessContext access : operand.access()) {
      if (value instanceof Expression.Group || value instanceof Expression.Literal) {
        fail(
            span(access.start),
            "only a path or a call can be followed by " + quoted(access.start.getText()));
      }
      value = access(value, access);
    }
    return value;
  }

  private Expression primary(PrimaryContext primary) {
    Token first = primary.start;
    Span span = span(first);
    if (primary.getChildCount() == 0) {
      return missing(first);
    }
    return switch (first.getType()) {
      case ArcaflowLexer.LPAREN -> {
        Expression inner = chain(primary.chain());
        yield new Expression.Group(inner, span.to(close(primary, first, inner.span())));
      }
      case ArcaflowLexer.NAME ->
          primary.call() == null
              ? new Expression.Name(name(first), span)
              : call(first, primary.call());
      case ArcaflowLexer.DOLLAR -> new Expression.Root(span);
      default -> new Expression.Literal(literal(first), span);
    };
  }

  private Expression call(Token name, CallContext call) {
    if (call.LPAREN() == null) {
      stray(call.start, "an operator");
      return new Expression.Name(name(name), span(name));
    }
    Token open = call.LPAREN().getSymbol();
    List<Expression> arguments = new ArrayList<>();
    Span last = span(open);
    for (ChainContext argument : call.chain()) {
      Expression built = chain(argument);
      arguments.add(built);
      last = built.span();
    }
    Span end = close(call, open, last);
    int insideEnd =
        call.exception == null ? end.start() : call.exception.getOffendingToken().getStartIndex();
    return new Expression.Call(
        name(name),
        span(name),
        call.BANG() != null,
        List.copyOf(arguments),
        new Span(span(open).end(), insideEnd),
        span(name).to(end));
  }

  private Expression access(Expression target, AccessContext access) {
    Token first = access.start;
    Span span = span(first);
    if (first.getType() == ArcaflowLexer.LBRACKET) {
      Expression key = chain(access.chain());
      return new Expression.Index(target, key, target.span().to(close(access, first, key.span())));
    }
    if (first.getType() == ArcaflowLexer.DOT_DIGIT) {
      String name = first.getText().substring(1);
      fail(span, "a name cannot start with a digit; an item of a list is written [0]");
      return member(target, name, new Span(span.start() + 1, span.end()));
    }
    if (access.exception != null) {
      fail(span, "a name must follow the dot");
      return member(target, "", Span.at(span.end()));
    }
    Token name = access.stop;
    if (name.getType() == ArcaflowLexer.BOOL) {
      fail(span(name), quoted(name.getText()) + " is a reserved word and cannot follow a dot");
    }
    return member(target, name(name), span(name));
  }

  private static Expression member(Expression target, String name, Span span) {
    return new Expression.Member(target, name, span, target.span().to(span));
  }

  /** The closing bracket's place, or {@code last} when there is none. */
  private Span close(ParserRuleContext rule, Token open, Span last) {
    if (rule.exception == null) {
      return span(rule.stop);
    }
    Token found = rule.exception.getOffendingToken();
    if (found.getType() == Token.EOF) {
      fail(span(open), "this " + quoted(open.getText()) + " is never closed");
    } else {
      stray(found, open.getType() == ArcaflowLexer.LPAREN ? "\")\"" : "\"]\"");
    }
    return last;
  }

  private String name(Token token) {
    String name = token.getText();
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) > 127) {
        fail(span(token), "a name may hold only ASCII letters, digits and \"_\"");
      }
    }
    return name;
  }

  private Object literal(Token token) {
    String written = token.getText();
    switch (token.getType()) {
      case ArcaflowLexer.BOOL:
        return written.equals("true");
      case ArcaflowLexer.INTEGER:
        try {
          return Long.parseLong(written);
        } catch (NumberFormatException tooLarge) {
          fail(span(token), "this is above the largest integer, " + Long.MAX_VALUE);
          return Long.MAX_VALUE;
        }
      case ArcaflowLexer.FLOAT:
        double value = Double.parseDouble(written);
        if (Double.isInfinite(value)) {
          fail(span(token), "this is above the largest float");
        }
        return value;
      case ArcaflowLexer.OPEN_STRING:
        // The engine looks only at the two ends, so an escaped quote at the end closes a string.
        if (written.length() < 2 || !written.endsWith(written.substring(0, 1))) {
          fail(span(token), "this string is never closed");
          return written.substring(1);
        }
        return unescape(written);
      case ArcaflowLexer.RAW_STRING:
        return written.substring(1, written.length() - 1);
      default:
        return unescape(written);
    }
  }

  private static String unescape(String quoted) {
    var value = new StringBuilder();
    int end = quoted.length() - 1;
    for (int i = 1; i < end; i++) {
      char c = quoted.charAt(i);
      int escape = c == '\\' && i + 1 < end ? "\\tnrb\"'0".indexOf(quoted.charAt(i + 1)) : -1;
      if (escape >= 0) {
        c = "\\\t\n\r\b\"'\0".charAt(escape);
        i++;
      }
      value.append(c);
    }
    return value.toString();
  }

  private Expression missing(Token found) {
    int index = found.getTokenIndex() - 1;
    while (index >= 0 && tokens.get(index).getType() == ArcaflowLexer.COMMENT) {
      index--;
    }
    int type = found.getType();
    boolean ends =
        type == Token.EOF
            || type == ArcaflowLexer.RPAREN
            || type == ArcaflowLexer.RBRACKET
            || type == ArcaflowLexer.COMMA;
    if (ends && index >= 0) {
      Token before = tokens.get(index);
      fail(span(before), "a value must follow " + quoted(before.getText()));
    } else if (type == Token.EOF) {
      fail(new Span(0, text.length()), "the expression is empty");
    } else if (type == ArcaflowLexer.LBRACKET) {
      fail(span(found), "an expression cannot build a list; write the list in YAML");
    } else if (type == ArcaflowLexer.DOT_DIGIT) {
      fail(span(found), "a float needs a digit before its point: 0" + found.getText());
    } else {
      stray(found, "a value");
    }
    int start = index < 0 ? 0 : span(tokens.get(index)).end();
    return new Expression.Missing(new Span(start, Math.max(start, found.getStartIndex())));
  }

  private void stray(Token found, String expected) {
    String written = found.getText();
    boolean afterDollar =
        found.getStartIndex() > 0 && text.charAt(found.getStartIndex() - 1) == '$';
    String message =
        switch (written) {
          case "?" -> "expressions have no conditional \"?\"";
          case "{", "}" -> "expressions have no braces; a path is written $.input.name";
          case "@" -> "\"@\" has no meaning here; a path starts with \"$\"";
          default ->
              afterDollar && found.getType() == ArcaflowLexer.NAME
                  ? "a dot must follow \"$\": $." + written
                  : "expected " + expected + ", found " + quoted(written);
        };
    fail(span(found), message);
  }

  private static String quoted(String written) {
    return written.startsWith("\"") ? written : "\"" + written + "\"";
  }

  private void fail(Span span, String message) {
    if (error == null) {
      error = new SyntaxError(span, message);
    }
  }
}
