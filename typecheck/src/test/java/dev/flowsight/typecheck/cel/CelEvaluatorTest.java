package dev.flowsight.typecheck.cel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.values.Json;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are cel-go v0.27.0's. */
class CelEvaluatorTest {
  private static final Map<String, Object> DATA =
      Map.of("r", Json.object("n", 3.0, "s", "hello", "tags", List.of("x", "y"), "nil", null));
  private static final CelEvaluator EVALUATOR = new CelEvaluator(Map.of("r", CelKind.DYN));

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~> ",
      quoteCharacter = '§',
      textBlock =
          """
          r.n > 2 && r.n == 3 && r.n in [1, 3] ~> true
          r.n == '3' ~> false
          r.n + 1 ~> error
          int(r.n) + 1 ~> 4
          [string(r.n), string(12345678.0), string(0.00001), string(1.5)] ~> ["3","1.2345678e+07","1e-05","1.5"]
          r.nil == null ~> true
          [r.nil] ~> [null]
          r.zip ~> missing
          r.s.length ~> missing
          r.nil.x ~> missing
          r.tags.length ~> error
          r.tags[99] ~> error
          r.tags[1.0] ~> "y"
          r.zip == 1 || true ~> true
          has(r.n) && !has(r.zip) && !has(r.s.x) ~> true
          r.s.matches('ell') ~> true
          r.tags.filter(t, t != 'x') + r.tags.map(t, t == 'x', t + '!') ~> ["y","x!"]
          r.tags.exists_one(t, t == 'x') && r.tags.all(t, size(t) == 1) && !r.exists(k, k == '') ~> true
          type(timestamp(0)) == google.protobuf.Timestamp ~> true
          r. ~> error
          r['n'] + r['n'] == r['n'] ~> false
          r['n'] + r['n'] > 1.0 ~> error
          r['n'] * r['n'] > 1.0 ~> true
          string(r['s']) ~> "hello"
          string(r['n']) ~> error
          string(dyn(r['n'])) ~> "3"
          1 < 1.5 ~> error
          r.tags.all(t, 1 < 1.5) && 1u < 1.5 ~> true
          true || 'a'.matches('*') ~> true
          'a'.matches('*') || true ~> true
          'a'.matches('*') || false ~> error
          r.zip && r.n ~> missing
          r.n && r.zip ~> error
          [0, 1].exists(i, 1 / i == 1) ~> true
          [0, 1].exists_one(i, 1 / i == 1) ~> error
          has(r.tags.x) ~> error
          !!r.s ~> "hello"
          [1, 'a', {2: 3u}] == [1.0, 'a', {dyn(2u): dyn(3)}] ~> true
          '\\uffff' < '\\U0001F680' ~> true
          dyn(-0.0) < 0 ~> false
          0.0 / 0.0 < 1.0 ~> error
          [bool('T'), double('1_0') == 10.0, double('inf') > 1e308] ~> [true,true,true]
          double('1f') ~> error
          [string(duration('1.5s')), duration('1.5s').getMilliseconds(), int(duration('1us'))] ~> ["1.5s",1500,1000]
          duration(1) ~> error
          string(timestamp('2026-03-01T10:30:00.500Z')) ~> "2026-03-01T10:30:00.5Z"
          timestamp('2026-03-01T10:30Z') ~> error
          timestamp('9999-01-01T00:00:00Z') - timestamp(0) ~> error
          [timestamp(0).getHours('Europe/Berlin'), timestamp(0).getHours('-2:30')] ~> [1,21]
          timestamp(0).getHours('UTC+2') ~> error
          int(null) ~> error
          """)
  void evaluates(String expression, String expected) {
    String actual;
    try {
      actual = Json.compact(EVALUATOR.evaluate(expression, DATA));
    } catch (CelFailure e) {
      actual = e.isMissingKey() ? "missing" : "error";
    }
    assertEquals(expected, actual);
  }

  @Test
  void macrosAreBounded() {
    String ten = "[0,1,2,3,4,5,6,7,8,9].all(x, ";
    assertThrows(
        CelFailure.class, () -> EVALUATOR.evaluate(ten.repeat(9) + "true" + ")".repeat(9), DATA));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~> ",
      quoteCharacter = '§',
      textBlock =
          """
          [] ~> true
          r.tags.filter(t, true) ~> true
          r.tags ~> false
          r.tags + ['z'] ~> false
          ['y'] + ['z'] ~> false
          r.tags + [] ~> false
          [] + ['z'] ~> true
          r.tags.map(t, t) + [] ~> true
          [r.tags][0] ~> false
          {'a': [1]}.a ~> true
          false ? r.tags : dyn([1]) ~> true
          """)
  void aListRemembersThatCelBuiltIt(String expression, boolean built) throws CelFailure {
    assertEquals(built, EVALUATOR.evaluate(expression, DATA) instanceof BuiltList);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~> ",
      quoteCharacter = '§',
      textBlock =
          """
          r.text.contains('b') || true ~> 99980
          r.text.matches('(?i)verdict: (approved|accepted)') || true ~> 12489
          size(r.items.filter(i, true)) > 0 ~> 768
          r.items.all(i, i != 'b') ~> 1999
          """)
  void theCostLimitIsReachedAtTheSameLength(String expression, int longest) throws CelFailure {
    assertEquals(true, EVALUATOR.evaluate(expression, dataOfLength(longest)));
    CelFailure failure =
        assertThrows(
            CelFailure.class, () -> EVALUATOR.evaluate(expression, dataOfLength(longest + 1)));
    assertTrue(failure.getMessage().contains("limit of 10,000"), failure.getMessage());
  }

  private static Map<String, Object> dataOfLength(int length) {
    return Map.of(
        "r", Map.of("text", "a".repeat(length), "items", Collections.nCopies(length, "a")));
  }
}
