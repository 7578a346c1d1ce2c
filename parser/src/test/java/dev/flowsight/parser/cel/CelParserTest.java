package dev.flowsight.parser.cel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.parser.text.Span;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CelParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~> ",
      quoteCharacter = '§',
      textBlock =
          """
          a || b && !c == 1 + 2 * 3 ~> (|| a (&& b (== (! c) (+ 1 (* 2 3)))))
          a - b - c ~> (- (- a b) c)
          a ? b : c ? d : e ~> (? a b (? c d e))
          steps['a-b'].result.n in [1, 2.5, 0x10, 3u,] ~> (in (.n (.result ([] steps a-b))) (list 1 2.5 16 3))
          x.exists(f, f.loop) // why ~> (exists x f (.loop f))
          {'a': 1, 'b': x ? 1 : 2} ~> (map a 1 b (? x 1 2))
          -9223372036854775808 ~> -9223372036854775808
          r'\\d' + '\\x41\\101\\u00e9' + '''it's''' + '' ~> (+ (+ (+ \\d AAé) it's) )
          .steps.size() ~> (size steps)
          """)
  void validText(String text, String tree) {
    ParsedCel parsed = CelParser.parse(text);
    assertNull(parsed.fault());
    assertEquals(tree, show(parsed.root()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~> ",
      quoteCharacter = '§',
      textBlock =
          """
          steps.build. ~> (. (.build steps)) ~> . ~> a name is missing after the dot
          a && ~> (&& a _) ~> && ~> a value is missing after "&&"
          size(a. == 1 ~> (size (== (. a) 1)) ~> . ~> a name is missing after the dot
          size(a ~> (size a) ~> ( ~> this "(" has no ")"
          steps['bui ~> ([] steps bui) ~> 'bui ~> this string has no closing '
          '😀' = b ~> (== 😀 b) ~> = ~> CEL writes "=" as "=="
          a and b ~> (&& a b) ~> and ~> CEL writes "and" as "&&"
          a b ~> ( a b) ~> b ~> an operator is missing before "b"
          a ? b ~> (? a b _) ~> b ~> a ":" and a value are missing after this
          a) ~> a ~> ) ~> this ")" closes nothing
          a.0 ~> a ~> .0 ~> an item of a list is written [0]
          a.?b ~> (.b a) ~> ? ~> optional syntax is not available: test the field with has()
          loop.x ~> (.x loop) ~> loop ~> "loop" is a reserved word in CEL
          9223372036854775808 ~> 0 ~> 9223372036854775808 ~> this integer does not fit in 64 bits
          """)
  void halfTypedTextKeepsItsTree(String text, String tree, String place, String message) {
    ParsedCel parsed = CelParser.parse(text);
    assertEquals(tree, show(parsed.root()));
    assertEquals(message, parsed.fault().message());
    assertEquals(place, parsed.fault().span().of(text));
  }

  @Test
  void depthIsLimitedButLengthIsNot() {
    for (String deep : new String[] {"(", "!", "a.", "1+", "a?b:", "[", "f("}) {
      assertEquals(
          "an expression may nest at most 250 levels deep",
          CelParser.parse(deep.repeat(5000) + "a").fault().message());
    }
    assertNull(CelParser.parse("a || ".repeat(5000) + "a").fault());
    assertNull(CelParser.parse("(".repeat(240) + "a" + ")".repeat(240)).fault());
  }

  @Test
  void anyTextGivesATreeWithNestedSpans() {
    String[] parts =
        "a . ( ) [ ] { } ? : , ! - + && || = in 1 .5 ' \" ''' r b \\ 😀 $ // not \n".split(" ");
    Random random = new Random(1);
    for (int i = 0; i < 30_000; i++) {
      StringBuilder text = new StringBuilder();
      for (int n = random.nextInt(12); n > 0; n--) {
        text.append(parts[random.nextInt(parts.length)]).append(random.nextInt(4) == 0 ? " " : "");
      }
      ParsedCel parsed;
      try {
        parsed = CelParser.parse(text.toString());
      } catch (RuntimeException e) {
        throw new AssertionError(text.toString(), e);
      }
      assertNested(parsed, parsed.root(), new Span(0, text.length()));
    }
  }

  private static void assertNested(ParsedCel parsed, Cel node, Span outer) {
    assertTrue(outer.contains(node.span()) && node.span().length() >= 0, parsed.text());
    if (node instanceof Cel.Missing) {
      assertNotNull(parsed.fault(), parsed.text());
    }
    node.children().forEach(child -> assertNested(parsed, child, node.span()));
  }

  private static String show(Cel node) {
    if (node instanceof Cel.Literal literal) {
      return literal.value().toString();
    } else if (node instanceof Cel.Name name) {
      return name.name();
    } else if (node instanceof Cel.Missing) {
      return "_";
    }
    return node.children().stream()
        .map(child -> " " + show(child))
        .collect(Collectors.joining("", "(" + head(node), ")"));
  }

  private static String head(Cel node) {
    if (node instanceof Cel.Select select) {
      return "." + select.field();
    } else if (node instanceof Cel.Call call) {
      return call.name();
    } else if (node instanceof Cel.Unary unary) {
      return unary.operator();
    } else if (node instanceof Cel.Binary binary) {
      return binary.operator();
    } else if (node instanceof Cel.Conditional) {
      return "?";
    }
    return node instanceof Cel.Index ? "[]" : node instanceof Cel.ListOf ? "list" : "map";
  }
}
