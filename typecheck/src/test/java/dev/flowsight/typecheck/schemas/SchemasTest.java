package dev.flowsight.typecheck.schemas;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.incremental.TrackedFiles;
import dev.flowsight.typecheck.types.Assignability;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SchemasTest {
  private static Object value(String yaml) {
    return PlainValues.of(Yaml.parse(yaml).root());
  }

  private static String faults(String schema, String data) {
    return SchemaValidator.of(value(schema)).validate(value(data)).toString();
  }

  @Test
  void violationsHaveAPathAndPlainWords() {
    assertEquals(
        "[n.1: expected integer, found string, the required key \"id\" is missing]",
        faults("{required: [id], properties: {n: {items: {type: integer}}}}", "{n: [1.0, x]}"));
  }

  @Test
  void newerDraftsAreUnderstood() {
    String schema =
        """
        $schema: https://json-schema.org/draft/2020-12/schema
        $defs: {Small: {type: integer, maximum: 5}}
        prefixItems: [{$ref: "#/$defs/Small", minimum: 2}]
        items: false
        """;
    assertEquals("[]", faults(schema, "[3]"));
    for (String wrong : List.of("[1]", "[9]", "[3, 3]")) {
      assertNotEquals("[]", faults(schema, wrong), wrong);
    }
  }

  @Test
  void aReferenceIsNeverFetched(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.json"), "{\"type\": \"string\"}");
    assertEquals("[]", faults("{$ref: '" + other.toUri() + "'}", "1"));
  }

  @Test
  void circularSchemasAndSlowPatternsEnd() {
    assertEquals("[]", faults("{$ref: '#'}", "1"));
    assertEquals(Type.UNKNOWN, Types.resolve(SchemaTypes.of(value("{$ref: '#'}"))));
    assertNotEquals("[]", faults("{pattern: '^(a+)+$'}", "a".repeat(5000) + "b"));
  }

  @Test
  void recursiveTypesAreComparedAndEqualBySource() {
    String tree = "{properties: {size: {type: %s}, parts: {items: {$ref: '#'}}}}";
    Type numbers = SchemaTypes.of(value(tree.formatted("integer")));
    assertEquals(numbers, SchemaTypes.of(value(tree.formatted("integer"))));
    assertEquals(
        Optional.empty(),
        Assignability.mismatch(numbers, SchemaTypes.of(value(tree.formatted("number")))));
    assertEquals(
        Optional.of("in the field \"size\", expected a string, found an integer"),
        Assignability.mismatch(numbers, SchemaTypes.of(value(tree.formatted("string")))));
  }

  /** The name and text are format 1, as users commit it. It must open in every release. */
  @Test
  void storeFormatOne() {
    String source = "registry.example.com/lab/probe:1.2";
    Path file = Path.of("/p/.flowsight/schemas/registry.example.com_lab_probe_1.2-23267ee6.yaml");
    String text =
        "format: 1\nsource: \"registry.example.com/lab/probe:1.2\"\nschema:\n  steps: {}\n";
    assertEquals(text, SchemaStore.render(source, "---\nsteps: {}\n...\n"));
    assertEquals(
        Optional.of(file),
        new SchemaFolders(
                TrackedFiles.direct(Overlay.of(file, text, null)), Path.of("/p/flows/w.yaml"))
            .find(source));
    assertTrue(SchemaStore.parse(text).orElseThrow().schema().has("steps"));
    assertTrue(SchemaStore.parse(text.replace("format: 1", "format: 2")).isEmpty());
  }
}
