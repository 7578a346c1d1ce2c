package dev.flowsight.parser.arcaflow;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.parser.text.Span;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExpressionsTest {
  @Test
  void prefixesReachAsFarAsTheEngineOrTheDocsSay() {
    ranks("-1 + 2", "(-(1 + 2))", "((-1) + 2)");
    ranks("2 * -3 + 1", "(2 * (-(3 + 1)))", "((2 * (-3)) + 1)");
    ranks("-2 ^ 2", "(-(2 ^ 2))", "((-2) ^ 2)");
    ranks("!a == b && c", "(!((a == b) && c))", "((!(a == b)) && c)");
    ranks("a || b & & c < = d", "(a || (b && (c <= d)))", "(a || (b && (c <= d)))");
  }

  @Test
  void halfTypedTextStillHasATree() {
    broken("$.steps.", "$.steps.", ".", "a name must follow the dot");
    broken("toUpper(", "toUpper()", "(", "this \"(\" is never closed");
    broken("1 +", "(1 + ?)", "+", "a value must follow \"+\"");
    broken("f($.a., 2)", "f($.a., 2)", ".", "a name must follow the dot");
    broken("f(1, ", "f(1, ?)", ",", "a value must follow \",\"");
    broken("a[", "a[?]", "[", "a value must follow \"[\"");
    broken("", "?", "", "the expression is empty");
    broken("'😀' + 'a", "(😀 + a)", "'a", "this string is never closed");
  }

  @Test
  void nearMissesAreNamed() {
    broken("a = 1", "(a == 1)", "=", "\"=\" is no operator; write \"==\"");
    broken("$input", "$", "input", "a dot must follow \"$\": $.input");
    broken("a ? 1 : 2", "a", "?", "expressions have no conditional \"?\"");
    broken("1 ! 2", "1", "!", "expected an operator, found \"!\"");
    broken("a.é", "a.é", "é", "a name may hold only ASCII letters, digits and \"_\"");
    broken("1 /* x */", "1", "/* x */", "a comment may not end an expression");
    broken("1 /* x /* y", "1", "/* x /* y", "a comment may not end an expression");
    broken("1.0e400", "Infinity", "1.0e400", "this is above the largest float");
  }

  @Test
  void escapedQuoteAtTheEndClosesAString() {
    ranks("\"abc\\\"", "abc\\", "abc\\");
  }

  @Test
  void depthIsBounded() {
    broken("(".repeat(50_000), "?", "(", "this expression has more than 100 levels of brackets");
    broken(
        "1+".repeat(50_000),
        "?",
        "+",
        "this expression has more than 1000 operators, dots and brackets");
  }

  @Test
  void anyTextGivesSpansInsideIt() {
    String[] pieces = "$ . a f( ( ) [ ] , - ! + = & ' \" ` 1 .5 /* */ // 😀 \n \\ true".split(" ");
    var random = new Random(7);
    for (int round = 0; round < 5_000; round++) {
      var text = new StringBuilder();
      for (int i = random.nextInt(10); i > 0; i--) {
        text.append(pieces[random.nextInt(pieces.length)])
            .append(random.nextInt(4) == 0 ? " " : "");
      }
      ParsedExpression parsed = Expressions.parse(text.toString());
      var whole = new Span(0, text.length());
      inside(whole, parsed.root(), text.toString());
      parsed.error().ifPresent(error -> assertTrue(whole.contains(error.span()), text::toString));
    }
  }

  private static void inside(Span outer, Expression node, String text) {
    assertTrue(outer.contains(node.span()) && node.span().length() >= 0, text);
    node.children().forEach(child -> inside(node.span(), child, text));
  }

  private static void ranks(String text, String engine, String documented) {
    assertTrue(Expressions.parse(text).error().isEmpty());
    assertEquals(engine, show(Expressions.parse(text).root()));
    assertEquals(documented, show(Expressions.parse(text, Precedence.DOCUMENTED).root()));
  }

  private static void broken(String text, String tree, String place, String message) {
    ParsedExpression parsed = Expressions.parse(text);
    assertEquals(tree, show(parsed.root()));
    assertEquals(message, parsed.error().orElseThrow().message());
    assertEquals(place, parsed.error().orElseThrow().span().of(text));
  }

  private static String show(Expression node) {
    if (node instanceof Expression.Literal literal) {
      return literal.value().toString();
    } else if (node instanceof Expression.Name name) {
      return name.name();
    } else if (node instanceof Expression.Member member) {
      return show(member.target()) + "." + member.name();
    } else if (node instanceof Expression.Index index) {
      return show(index.target()) + "[" + show(index.key()) + "]";
    } else if (node instanceof Expression.Unary unary) {
      return "(" + unary.operator() + show(unary.operand()) + ")";
    } else if (node instanceof Expression.Binary pair) {
      return "(" + show(pair.left()) + " " + pair.operator() + " " + show(pair.right()) + ")";
    } else if (node instanceof Expression.Call call) {
      return call.name()
          + call.arguments().stream().map(ExpressionsTest::show).collect(joining(", ", "(", ")"));
    }
    return node instanceof Expression.Root ? "$" : "?";
  }
}
