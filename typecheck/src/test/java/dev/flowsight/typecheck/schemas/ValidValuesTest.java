package dev.flowsight.typecheck.schemas;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What is not checked never makes a valid value a fault, and the rest is still checked. */
class ValidValuesTest {
  private static String faults(String schema, String data) {
    return SchemaValidator.of(PlainValues.of(Yaml.parse(schema).root()))
        .validate(PlainValues.of(Yaml.parse(data).root()))
        .toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {format: hostname}                                                | api.svc.cluster.local | a_b c
          {format: email}                                                   | ada@corp.internal     | ada@
          {format: email}                                                   | root@localhost        | a..b@c
          {format: date-time}                                               | 1998-12-31t23:59:60z  | 2023-02-29T00:00:00Z
          {format: ipv6}                                                    | '::ffff:10.0.0.1'     | '1::2::3'
          {format: uri}                                                     | 'about:'              | /no/scheme
          {type: integer}                                                   | 12345678901234567890  | 1.5
          {type: integer, oneOf: [{$ref: cat.json}, {$ref: dog.json}]}      | 1                     | x
          {type: integer, not: {$ref: banned.json}}                         | 1                     | x
          {type: integer, not: {$ref: '#/$defs/a'}, $defs: {a: {$ref: b}}}  | 1                     | x
          {if: {$ref: other.json}, then: {const: 1}, else: {const: 2}}      | 2                     | 3
          {maxItems: 1, not: {unevaluatedItems: false}}                     | [1]                   | [1, 2]
          {maxItems: 1, contains: {const: 1}, minContains: 0}               | [2]                   | [1, 2]
          {maxItems: 1, not: {contains: {const: 1}, minContains: 2}}        | [1]                   | [2, 2]
          {maxLength: 2, not: {pattern: '^(?!a)'}}                          | ab                    | abc
          {maxProperties: 1, patternProperties: {'^(?!a)': {}}, additionalProperties: false} | {b: 1} | {b: 1, c: 1}
          {pattern: '^a\\sb\\u0021$'}                                       | "a\\u00A0b!"          | ab!
          {oneOf: [{minimum: 1}, {maximum: 5}]}                             | 9                     | 3
          {not: {$ref: '#/$defs/a%20b'}, $defs: {a b: {const: 1}}}          | 2                     | 1
          {$ref: '#n', $defs: {a: {$anchor: n, type: integer}}}             | 1                     | x
          {items: {$id: i, $ref: '#/$defs/a', $defs: {a: {const: 1}}}, $defs: {a: {const: 2}}} | [1] | [2]
          {minimum: 1, exclusiveMinimum: true, required: true}              | 2                     | 1
          {dependentRequired: {a: [b]}, dependentSchemas: {c: false}}       | {a: 1, b: 1}          | {a: 1}
          """)
  void acceptsTheFirstValueAndRefusesTheSecond(String schema, String valid, String invalid) {
    assertEquals("[]", faults(schema, valid));
    assertNotEquals("[]", faults(schema, invalid));
  }

  @ParameterizedTest
  @EnumSource
  void eachFormatTakesItsExampleAndIsAsserted(StringFormat format) {
    SchemaValidator validator = SchemaValidator.of(Map.of("format", format.word()));
    assertEquals(List.of(), validator.validate(format.example()));
    assertEquals(1, validator.validate("{ x").size());
  }

  @Test
  void aFaultNamesItsField() {
    assertEquals(
        "[a/b: \"x\" is not a valid email, such as mock@example.com, c: expected 3]",
        faults("{properties: {a/b: {format: email}, c: {const: 3}}}", "{a/b: x, c: 1}"));
  }

  @Test
  void aFieldThatAPatternNamesMayBeRead() {
    String schema = "{type: object, properties: {name: {}}, patternProperties: {'^names?$': {}}}";
    Map.of(
            "stepflow",
            "{schemas: {properties: {input: %s}}, steps: [], output: {$input: names}}",
            "jigspec",
            """
            pipeline:
              name: j
              steps: [{name: a, action: ai, prompt: p, output_schema: %s}]
              output: "{{ a.data.names }}"
            """,
            "zenflow",
            """
            name: z
            agents: {w: {description: d, resultSchema: %s}}
            steps:
              - {id: a, agent: w, instructions: x}
              - {id: b, instructions: x, dependsOn: [a], condition: 'steps.a.result.names == "x"'}
            """)
        .forEach((dialect, workflow) -> Fixture.checkFindings(dialect, workflow.formatted(schema)));
  }

  @Test
  void aFlowsValidExamplesDrawNoWarning() {
    Fixture.checkFindings(
        "stepflow",
        """
        schema: https://stepflow.org/schemas/v1/flow.json
        schemas:
          type: object
          properties:
            input:
              type: object
              properties:
                a: {oneOf: [{$ref: cat.json}, {$ref: dog.json}]}
                b: {not: {$ref: banned.json}}
                c: {contains: {const: 1}, minContains: 0}
                d: {properties: {foo: {}}, patternProperties: {"f.o": {}}}
                e: {type: integer}
                f: {type: string, format: hostname}
                g: {properties: {line1: {}}, allOf: [{properties: {lines: {}}}]}
        steps: []
        output: {$input: $}
        examples:
          - {name: a, input: {a: 1, b: 1, c: [2], d: {fxo: 1}, e: 12345678901234567890}}
          - {name: b, input: {f: api.svc.cluster.local, g: {lines: 1}}}
          - {name: c, input: {d: {fooo1: 1}, g: {linee1: 1}}}
        #                                        ^^^^^^ warning unknown-key
        """);
  }
}
