package dev.flowsight.typecheck.cel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.parser.cel.CelParser;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The verdicts are cel-go v0.27.0's. */
class CelCompilationTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~> ",
      quoteCharacter = '§',
      textBlock =
          """
          result.a + result.b > 3 ~> true
          result['a'] + result['b'] > 3 ~> false
          result['a'] + result.b > 3 ~> false
          result['a'] + 1.0 > 3.0 ~> true
          result['a'] + result['b'] > b'' ~> true
          result['a'] - result['b'] > 3 ~> false
          result['a'] - result['b'] > 3.0 ~> true
          -result['a'] == 1 ~> false
          result['a'][0] + result['b'][0] > 3 ~> false
          result.a[0] + result.b[0] > 3 ~> true
          result['a'].x + result['b'].x > 3 ~> true
          (result['a'] + result['b']).exists(x, true) ~> false
          [result['a'], 1][0] == 'x' ~> false
          [result.a, 1][0] == 'x' ~> true
          [result['a']].all(x, x > 1 && x == 'a') ~> false
          result['a'].all(x, x > 1 && x == 'a') ~> true
          ([] + result.a).all(x, x > 1 && x == 'a') ~> false
          (true ? result['a'] : 1) == 'x' ~> false
          (true ? [] : [1]) == ['a'] ~> false
          1 < 1.5 ~> false
          result.all(x, 1 < 1.5) ~> true
          result.all(x, true) && 1 < 1.5 ~> true
          1 < 1.5 && result.all(x, true) ~> false
          [1 < 1.5].all(x, x) ~> false
          result.all(x, 1 == 1.0) ~> false
          has(result.a) && 1 < 1.5 ~> false
          string(1 < 1.5).contains(string(result.all(x, x))) ~> true
          string(result.all(x, x)).contains(string(1 < 1.5)) ~> false
          timestamp(0) == null ~> true
          'a' == null ~> false
          !!'a' == 'a' ~> true
          [int].all(t, t == int) ~> false
          result[null] ~> false
          """)
  void compiles(String expression, boolean expected) {
    Cel root = CelParser.parse(expression).root();
    assertEquals(expected, CelCompilation.of(root, Map.of("result", CelKind.DYN)).succeeded());
  }
}
