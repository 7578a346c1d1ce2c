package dev.flowsight.typecheck.arcaflow.values;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.flowsight.parser.arcaflow.Expressions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class EvaluatorTest {
  private static final EvaluationHost HOST =
      new EvaluationHost() {
        @Override
        public String readFile(String path) throws IOException {
          if (!path.equals("note.txt")) {
            throw new NoSuchFileException(path);
          }
          return "hello";
        }

        @Override
        public Optional<String> environment(String name) {
          return name.equals("EMPTY") ? Optional.of("") : Optional.empty();
        }
      };

  @TestFactory
  Stream<DynamicTest> recordedCases() throws IOException {
    Path path = Path.of("../test-corpus/cases/arcaflow/expressions.json");
    JsonObject file = JsonParser.parseString(Files.readString(path)).getAsJsonObject();
    var evaluator = new Evaluator(plain(file.get("data")), HOST);
    assertEquals(215, file.getAsJsonArray("cases").size());
    return file.getAsJsonArray("cases").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .map(row -> dynamicTest("case " + row.get("expr"), () -> check(evaluator, row)));
  }

  private static void check(Evaluator evaluator, JsonObject row) {
    var parsed = Expressions.parse(row.get("expr").getAsString());
    String error = row.has("error") ? row.get("error").getAsString() : "";
    assertEquals(error.equals("syntax"), parsed.error().isPresent());
    if (error.isEmpty()) {
      assertEquals(plain(row.get("value")), evaluator.evaluate(parsed));
    } else {
      assertThrows(EvaluationException.class, () -> evaluator.evaluate(parsed));
    }
  }

  @Test
  void floatsAreFormattedAsGoDoes() {
    assertEquals("1.00", Floats.format(1.005, 'f', 2));
    assertEquals("250", Floats.format(250, 'g', 5));
    assertEquals("2e+02", Floats.format(250, 'g', 0));
    assertEquals("0.000e+00", Floats.format(0, 'e', 3));
    assertEquals("6755399441055744p-52", Floats.format(1.5, 'b', 0));
    assertEquals("0X1.00P+01", Floats.format(1.9999, 'X', 2));
    assertEquals("0x1p-1074", Floats.format(Double.MIN_VALUE, 'x', -1));
    assertEquals("%z", Floats.format(1, 'z', 0));
    assertEquals("200000000000000000000000", Floats.plain(2e23));
  }

  @Test
  void edgesOfFunctionsAndOperators() {
    assertEquals(0.0, value("round(0.49999999999999994)"));
    assertEquals(Long.MIN_VALUE, value("floatToInt(1.0e30)"));
    assertEquals(Long.MIN_VALUE, value("0 ^ (-1)"));
    assertEquals(true, value("'\uffff' < '😀'"));
    assertEquals("iσ", value("toLower('İΣ')"));
    assertEquals(List.of(), value("splitString('', '')"));
    assertEquals("\0" + "12", value("'\\012'"));
  }

  @Test
  void filesAndVariablesComeFromTheHost() {
    assertEquals("hello", value("readFile('note.txt')"));
    assertEquals("", value("getEnvVar('EMPTY', 'fallback')"));
    var failure = assertThrows(EvaluationException.class, () -> value("readFile('x')"));
    assertEquals("cannot read \"x\": no such file", failure.getMessage());
  }

  @Test
  void bareNameInBracketsStartsAtTheIndexedValue() {
    assertEquals(1L, value("m[$.k]"));
    assertEquals(1L, value("m[k + '']"));
    assertThrows(EvaluationException.class, () -> value("m[k]"));
  }

  private static Object value(String text) {
    return new Evaluator(Map.of("m", Map.of("a", 1L), "k", "a"), HOST)
        .evaluate(Expressions.parse(text));
  }

  private static Object plain(JsonElement json) {
    if (json.isJsonObject()) {
      Map<String, Object> map = new LinkedHashMap<>();
      json.getAsJsonObject().asMap().forEach((key, value) -> map.put(key, plain(value)));
      return map;
    } else if (json.isJsonArray()) {
      return json.getAsJsonArray().asList().stream().map(EvaluatorTest::plain).toList();
    } else if (json.getAsJsonPrimitive().isNumber()) {
      return json.getAsString().contains(".") ? (Object) json.getAsDouble() : json.getAsLong();
    }
    return json.getAsJsonPrimitive().isBoolean() ? json.getAsBoolean() : json.getAsString();
  }
}
