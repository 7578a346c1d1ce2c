package dev.flowsight.typecheck.arcaflow.expressions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.schemas.SchemaStore;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The checker's half of the recorded cases: the type of each value, and the phase of each error.
 */
class RecordedExpressionsTest {
  @TestFactory
  Stream<DynamicTest> eachCaseHasItsTypeOrItsError() throws IOException {
    Path path = Path.of("../test-corpus/cases/arcaflow/expressions.json");
    JsonObject file = JsonParser.parseString(Files.readString(path)).getAsJsonObject();
    JsonObject data = file.getAsJsonObject("data");
    JsonElement result =
        data.getAsJsonObject("steps")
            .getAsJsonObject("probe")
            .getAsJsonObject("outputs")
            .get("success");
    Path stored = SchemaStore.target(new Overlay(Map.of(), null), Fixture.FOLDER, "probe");
    String schema =
        "steps: {s: {input: %s, outputs: {success: {schema: %s}}}}"
            .formatted(scope(new JsonObject()), scope(result));
    String rest =
        """
        version: v0.2.0
        input: %s
        steps: {probe: {plugin: {deployment_type: image, src: probe}, input: {}}}
        #- %s
        %s"""
            .formatted(
                scope(data.get("input")),
                Fixture.FOLDER.relativize(stored),
                SchemaStore.render("probe", schema));
    return file.getAsJsonArray("cases").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .map(row -> DynamicTest.dynamicTest("case " + row.get("expr"), () -> holds(row, rest)));
  }

  private static void holds(JsonObject row, String rest) {
    Analysis analysis =
        new Fixture("arcaflow", "outputs: {success: {v: !expr " + row.get("expr") + "}}\n" + rest)
            .analyze();
    List<String> codes =
        analysis.errors().stream()
            .map(Finding::code)
            .filter(code -> !code.equals("engine-defect"))
            .toList();
    switch (row.has("error") ? row.get("error").getAsString() : "") {
      case "syntax" -> assertEquals(List.of("expression-syntax"), codes);
      case "type" ->
          assertTrue(codes.size() == 1 && !codes.get(0).contains("expression"), codes::toString);
      case "runtime" ->
          assertTrue(codes.stream().allMatch("failing-expression"::equals), codes::toString);
      default -> {
        assertEquals(List.of(), codes);
        Type type = Types.fields(analysis.model().outputs().get("success")).get("v").type();
        assertEquals(
            row.get("type").getAsString(), TypeNames.typeId(type).replace("object", "map"));
      }
    }
  }

  private static String scope(JsonElement value) {
    return "{root: Data, objects: {Data: {" + object(value) + "}}}";
  }

  private static String object(JsonElement value) {
    List<String> properties = new ArrayList<>();
    value
        .getAsJsonObject()
        .asMap()
        .forEach((key, child) -> properties.add(key + ": {type: " + type(key, child) + "}"));
    return "id: Data, properties: {" + String.join(", ", properties) + "}";
  }

  private static String type(String key, JsonElement value) {
    if (key.endsWith("_map")) {
      JsonElement first = value.getAsJsonObject().asMap().values().iterator().next();
      return "{type_id: map, keys: {type_id: string}, values: " + type("", first) + "}";
    } else if (value.isJsonObject()) {
      return "{type_id: object, " + object(value) + "}";
    } else if (value.isJsonArray()) {
      return "{type_id: list, items: " + type("", value.getAsJsonArray().get(0)) + "}";
    } else if (value.getAsJsonPrimitive().isNumber()) {
      return value.getAsString().contains(".") ? "{type_id: float}" : "{type_id: integer}";
    }
    return value.getAsJsonPrimitive().isBoolean() ? "{type_id: bool}" : "{type_id: string}";
  }
}
