package dev.flowsight.typecheck.arcaflow.values;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.arcaflow.keys.ScopeTypes;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import org.junit.jupiter.api.Test;

class CoercionTest {
  private static final String SECONDS =
      """
      units: {base_unit: {name_short_singular: s, name_short_plural: s,
          name_long_singular: second, name_long_plural: seconds},
        multipliers: {60: {name_short_singular: m, name_short_plural: m,
          name_long_singular: minute, name_long_plural: minutes}}}""";

  @Test
  void textBecomesNumbersAndBools() {
    converts("type_id: integer", "010", "10");
    converts("type_id: integer", "1.0", "a: expected an integer, found \"1.0\"");
    converts("type_id: integer, max: 8", "9", "a: expected at most 8, found \"9\"");
    converts("type_id: float", ".1", "0.1");
    converts("type_id: float", ".inf", "a: expected a float, found \".inf\"");
    converts("type_id: bool", "Enabled", "true");
    converts("type_id: any", "[1, true]", "[\"1\",\"true\"]");
    converts("type_id: enum_integer, values: {1: {}}", "+1", "1");
    converts("type_id: string, max: 1", "é", "a: expected at most 1 character, found \"é\"");
    converts("type_id: string, pattern: b+", "abc", "\"abc\"");
    converts("type_id: list, items: {type_id: bool}", "", "a: expected a list, found \"\"");
  }

  @Test
  void unitsAreReadFromTheLargestDown() {
    converts("type_id: integer, " + SECONDS, "2m 30s", "150");
    converts("type_id: integer, " + SECONDS, "2 minutes", "120");
    converts("type_id: float, " + SECONDS, "1m 0.5", "60.5");
    converts(
        "type_id: integer, " + SECONDS,
        "2m30s",
        "a: \"2m30s\" is misread by the engine; put a space after each unit");
  }

  @Test
  void defaultsAreJsonWhoseNumbersAreFloats() {
    assertEquals(
        "{\"a\":\"10.000000\",\"b\":\"localhost\",\"c\":[1]}",
        convert(
            """
            a: {type: {type_id: string}, default: 10}, b: {type: {type_id: string}, default: localhost},
            c: {type: {type_id: list, items: {type_id: integer}}, default: '[1]'}""",
            "{}"));
  }

  @Test
  void siblingsConstrainEachOther() {
    String properties =
        """
        a: {type: {type_id: bool}, required: false, required_if: [b]},
        b: {type: {type_id: bool}, required: false, conflicts: [c]},
        c: {type: {type_id: bool}, required: false, required_if_not: [a]}""";
    assertEquals("\"a\" is required because \"b\" is set", convert(properties, "{b: y}"));
    assertEquals("\"c\" is required unless \"a\" is set", convert(properties, "{}"));
    assertEquals(
        "\"b\" cannot be set together with \"c\"", convert(properties, "{a: y, b: y, c: y}"));
  }

  @Test
  void oneOfPicksItsMemberAndKeepsTheDiscriminator() {
    String type =
        """
        type_id: one_of_string, discriminator_field_name: kind,
        types: {x: {type_id: object, id: X, properties: {n: {type: {type_id: integer}}}}}""";
    converts(type, "{kind: x, n: 1}", "{\"n\":1,\"kind\":\"x\"}");
    converts(type, "{kind: z}", "a.kind: expected \"x\", found \"z\"");
  }

  @Test
  void objectWithOnePropertyTakesABareValue() {
    assertEquals("{\"a\":1}", convert("a: {type: {type_id: integer}}", "1"));
    assertEquals(
        "the value is nested more than 250 levels deep",
        convert("a: {type: {type_id: ref, id: R}}", "1"));
  }

  private static void converts(String type, String yaml, String expected) {
    String result = convert("a: {type: {" + type + "}}", "a: " + yaml);
    assertEquals(expected, result.replaceAll("^\\{\"a\":(.*)}$", "$1"));
  }

  private static String convert(String properties, String yaml) {
    String scope = "{root: R, objects: {R: {id: R, properties: {" + properties + "}}}}";
    Type type = ScopeTypes.read(YamlAsText.ofWorkflow(Yaml.parse(scope).root()));
    try {
      return Json.compact(Coercion.convert(YamlAsText.ofInput(Yaml.parse(yaml).root()), type));
    } catch (Rejection rejection) {
      return rejection.describe();
    }
  }
}
