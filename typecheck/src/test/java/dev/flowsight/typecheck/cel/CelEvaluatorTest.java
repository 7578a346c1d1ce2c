package dev.flowsight.typecheck.cel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.flowsight.typecheck.values.Json;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are cel-go v0.27.0's. */
class CelEvaluatorTest {
  private static final Map<String, Object> DATA =
      Map.of("r", Json.object("n", 3.0, "s", "hello", "tags", List.of("x", "y"), "nil", null));
  private static final CelEvaluator EVALUATOR = new CelEvaluator(DATA.keySet());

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
}
