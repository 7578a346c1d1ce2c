package dev.flowsight.parser.cel;

import static dev.flowsight.parser.cel.CelParser.spanOf;

import dev.flowsight.parser.cel.gen.CelSyntaxParser;
import dev.flowsight.parser.cel.gen.CelSyntaxParser.ArgumentsContext;
import dev.flowsight.parser.cel.gen.CelSyntaxParser.ExprContext;
import dev.flowsight.parser.cel.gen.CelSyntaxParser.PrimaryContext;
import dev.flowsight.parser.cel.gen.CelSyntaxParser.SuffixContext;
import dev.flowsight.parser.cel.gen.CelSyntaxParser.UnaryContext;
import dev.flowsight.parser.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Turns ANTLR's parse tree into {@link Cel}. */
final class TreeBuilder {
  private static final Set<String> RESERVED =
      Set.of(
          ("as break const continue else for function if import let loop package namespace return"
                  + " var void while")
              .split(" "));

  private final FirstError faults;

  TreeBuilder(FirstError faults) {
    this.faults = faults;
  }

  Cel build(ExprContext context) {
    Cel root = expression(context);
    limitDepth(root, 0);
    return root;
  }

  /** Chains such as {@code a.b.c} are flat in the grammar but deep in the tree. */
  private static void limitDepth(Cel node, int depth) {
    if (depth > CelParser.MAX_DEPTH) {
      throw new CelParser.TooDeep();
    }
    for (Cel child : node.children()) {
      limitDepth(child, depth + 1);
    }
  }

  private Cel expression(ExprContext context) {
    Cel test = chain(context.disjunction());
    if (context.QUESTION() == null) {
      return test;
    }
    Cel then = expression(context.expr(0));
    Cel otherwise = expression(context.expr(1));
    Span question = spanOf(context.QUESTION().getSymbol());
    return new Cel.Conditional(test, question, then, otherwise, test.span().to(otherwise.span()));
  }

  /** Every binary rule is operands with one operator between each two. */
  private Cel chain(ParserRuleContext context) {
    while (!(context instanceof UnaryContext) && context.getChildCount() == 1) {
      context = (ParserRuleContext) context.getChild(0);
    }
    if (context instanceof UnaryContext unary) {
      return unary(unary);
    }
    return chain(context, 0, context.getChildCount() - 1);
  }

  private Cel chain(ParserRuleContext context, int first, int last) {
    boolean logical =
        context instanceof CelSyntaxParser.DisjunctionContext
            || context instanceof CelSyntaxParser.ConjunctionContext;
    if (logical && last - first > 4) {
      // Balanced, as in cel-go, so that a long list of alternatives is not a deep tree.
      int middle = (first + last) / 2 | 1;
      return binary(
          chain(context, first, middle - 1), context, middle, chain(context, middle + 1, last));
    }
    Cel left = chain((ParserRuleContext) context.getChild(first));
    for (int i = first + 1; i < last; i += 2) {
      left = binary(left, context, i, chain((ParserRuleContext) context.getChild(i + 1)));
    }
    return left;
  }

  private static Cel binary(Cel left, ParserRuleContext context, int at, Cel right) {
    Token operator = ((TerminalNode) context.getChild(at)).getSymbol();
    return new Cel.Binary(
        left, operator.getText(), spanOf(operator), right, left.span().to(right.span()));
  }

  private Cel unary(UnaryContext context) {
    int count = context.ops.size();
    Token literal = context.primary().literal;
    Cel result;
    // The sign belongs to the number, or the smallest integer could not be written.
    if (count > 0
        && context.ops.get(count - 1).getType() == CelSyntaxParser.MINUS
        && literal != null
        && (literal.getType() == CelSyntaxParser.INT
            || literal.getType() == CelSyntaxParser.DOUBLE)) {
      Span span = spanOf(context.ops.get(--count)).to(spanOf(literal));
      result = CelLiterals.number(literal.getType(), "-" + literal.getText(), span, faults);
    } else {
      result = primary(context.primary());
    }
    for (SuffixContext suffix : context.suffix()) {
      result = suffix(result, suffix);
    }
    for (int i = count - 1; i >= 0; i--) {
      Token operator = context.ops.get(i);
      Span span = spanOf(operator);
      if (i > 0 && context.ops.get(i - 1).getType() != operator.getType()) {
        faults.add(span, "\"!\" and \"-\" need parentheses between them");
      }
      result = new Cel.Unary(operator.getText(), span, result, span.to(result.span()));
    }
    return result;
  }

  private Cel suffix(Cel target, SuffixContext context) {
    Span span = target.span().to(spanOf(context.getStop()));
    if (context.name == null) {
      return new Cel.Index(target, expression(context.expr()), span);
    }
    if (context.arguments() != null) {
      return call(target, context.name, context.arguments(), span);
    }
    return new Cel.Select(
        target, context.name.getText(), spanOf(context.getStart()), spanOf(context.name), span);
  }

  private Cel primary(PrimaryContext context) {
    Token first = context.getStart();
    Span span = spanOf(first).to(spanOf(context.getStop()));
    String text = first.getText();
    return switch (first.getType()) {
      case CelSyntaxParser.NAME -> {
        if (RESERVED.contains(text)) {
          faults.add(spanOf(first), "\"" + text + "\" is a reserved word in CEL");
        }
        yield context.arguments() == null
            ? new Cel.Name(text, span)
            : call(null, first, context.arguments(), span);
      }
      case CelSyntaxParser.LPAREN -> new Cel.Group(expression(context.expr(0)), span);
      case CelSyntaxParser.LBRACKET -> new Cel.ListOf(expressions(context.expr()), span);
      case CelSyntaxParser.LBRACE -> new Cel.MapOf(expressions(context.expr()), span);
      case CelSyntaxParser.MISSING -> new Cel.Missing(span);
      case CelSyntaxParser.NULL -> new Cel.Literal(Cel.Kind.NULL, text, span, span);
      case CelSyntaxParser.BOOL -> new Cel.Literal(Cel.Kind.BOOL, text.equals("true"), span, span);
      case CelSyntaxParser.STRING -> CelLiterals.string(text, span, faults);
      default -> CelLiterals.number(first.getType(), text, span, faults);
    };
  }

  private Cel call(@Nullable Cel target, Token name, ArgumentsContext context, Span span) {
    List<Span> slots = new ArrayList<>();
    int start = spanOf(context.getStart()).end();
    for (TerminalNode comma : context.COMMA()) {
      slots.add(new Span(start, comma.getSymbol().getStartIndex()));
      start = spanOf(comma.getSymbol()).end();
    }
    slots.add(new Span(start, context.getStop().getStartIndex()));
    return new Cel.Call(
        target,
        name.getText(),
        spanOf(name),
        expressions(context.expr()),
        List.copyOf(slots),
        span);
  }

  private List<Cel> expressions(List<ExprContext> contexts) {
    List<Cel> all = new ArrayList<>();
    for (ExprContext context : contexts) {
      all.add(expression(context));
    }
    return List.copyOf(all);
  }
}
