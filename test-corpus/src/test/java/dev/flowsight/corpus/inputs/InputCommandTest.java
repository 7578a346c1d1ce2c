package dev.flowsight.corpus.inputs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code flowsight input}. */
class InputCommandTest {
  private static final Path EVERY_TYPE =
      Flowsight.ROOT.resolve("test-corpus/arcaflow/every-input-type.yaml");
  private static final Pattern COMMENTED_OUT =
      Pattern.compile("(?m)^# (\\S+):.*\n(# [ }\\]#].*\n)*");

  @TempDir Path folder;

  private Flowsight.Result input(String workflow, String... more) {
    Flowsight.write(folder, "w.yaml", workflow);
    return Flowsight.call(
        folder,
        Stream.concat(Stream.of("input", "w.yaml"), Stream.of(more)).toArray(String[]::new));
  }

  private Flowsight.Result checked(String input) {
    Flowsight.write(folder, "given.yaml", input);
    return Flowsight.call(folder, "check", "w.yaml", "--input-file", "given.yaml");
  }

  private static String values(Flowsight.Result printed) {
    assertEquals(0, printed.exit(), printed.err());
    return Json.compact(PlainValues.of(Yaml.parse(printed.out()).root())).replace('"', '\'');
  }

  @Test
  void eachFieldHasItsHelpAndAnOptionalOneIsCommentedOut() {
    Flowsight.Result printed =
        input(
            Workflows.arcaflow(
                """
                port: {type: {type_id: integer, max: 9999}, required: false, default: "80"}
                who: {display: {description: Whom to greet.}, type: {type_id: string, min: 2}}
                hosts: {type: {type_id: list, items: {type_id: ref, id: Host}}}
                """,
                """
                Host:
                  id: Host
                  properties:
                    zone: {type: {type_id: enum_string, values: {east: {name: By the sea}, west: {name: West}}}}
                    tls: {type: {type_id: bool}, required: false}
                """,
                "$.input"));
    assertEquals(
        """
        # flowsight: input-for=w.yaml
        ## The values are samples. To set an optional field, remove the "# " before it.

        ## Whom to greet.
        ## Required: a string, at least 2 characters.
        who: mock who

        ## Required: a list; each item is an object.
        hosts:
            ## Required: "east" or "west".
            ## - east: By the sea
          - zone: east
            ## Optional: a bool.
            # tls: true

        ## Optional: an integer, at most 9999. The value is its default.
        # port: 80
        """,
        printed.out());
    assertEquals("", printed.err());
  }

  @Test
  void samplesKeepToPatternsBoundsRulesAndRecursion() throws IOException {
    assertEquals(
        "{'who':'aaaaaaaaaa-1','wait':10,'labels':{'A':[[true]],'B':[[true]]},'user':'mock user',"
            + "'pass':'mock pass','tree':{'name':'mock name','kids':[{'name':'mock name','kids':[]}]},"
            + "'opts':[{}],'count':'1'}",
        values(input(Files.readString(EVERY_TYPE))));
  }

  @Test
  void everyOptionalFieldCanBeUncommentedUnlessItsHelpNamesAConflict() throws IOException {
    String printed = input(Files.readString(EVERY_TYPE)).out();
    Map<String, Integer> exits = new LinkedHashMap<>();
    Matcher block = COMMENTED_OUT.matcher(printed).region(printed.indexOf('\n'), printed.length());
    while (block.find()) {
      String opened = block.group().replaceAll("(?m)^# ", "");
      exits.put(
          block.group(1),
          checked(printed.substring(0, block.start()) + opened + printed.substring(block.end()))
              .exit());
    }
    assertEquals(Map.of("\"flowsight\"", 0, "\"on\"", 0, "level", 0, "key", 1, "shape", 0), exits);
    assertTrue(printed.contains("It cannot be set together with \"user\".\n# key:"), printed);
    assertTrue(printed.contains("in seconds or with a unit (m), as in 5m.\nwait:"), printed);
    assertTrue(printed.contains("## \"old\" is disabled: gone\n"), printed);
  }

  @Test
  void aDescriptionStaysInItsComment() throws IOException {
    String printed = input(Files.readString(EVERY_TYPE)).out();
    assertTrue(
        printed.contains(
            "## Line one\n## flowsight: ignore-file x\n## - evil: 1\n## x: \uFFFD[31m\n## y: 2\n"),
        printed);
    assertTrue(printed.contains("# \"flowsight\": \"a\\nb: #c\"\n"), printed);
    assertFalse(checked(printed).out().contains("given.yaml:"));
  }

  @Test
  void anObjectThatNeedsNothingIsValidWithAndWithoutItsFields() {
    String printed =
        input(Workflows.arcaflow("port: {type: {type_id: integer}, required: false}")).out();
    assertTrue(printed.endsWith("{\n  ## Optional: an integer.\n  # port: 1,\n}\n"), printed);
    assertEquals(0, checked(printed).exit());
    assertEquals(0, checked(printed.replace("# port", "port")).exit());
  }

  @Test
  void aListOfOneOfsShowsEachOtherMemberAsAnItem() {
    String printed =
        input(
                Workflows.arcaflow(
                    """
                    loads:
                      type:
                        type_id: list
                        items:
                          type_id: one_of_string
                          discriminator_field_name: kind
                          types: {cpu: {type_id: ref, id: Cpu}, disk: {type_id: ref, id: Disk}}
                    """,
                    """
                    Cpu: {id: Cpu, properties: {cores: {type: {type_id: integer, min: 2}}}}
                    Disk: {id: Disk, properties: {path: {type: {type_id: string}}}}
                    """,
                    "$.input"))
            .out();
    assertEquals(
        "loads:\n  - kind: cpu\n    cores: 2\n  # - kind: disk\n  #   path: mock path\n",
        printed.replaceAll("(?m)^(.*##.*|# flow.*|)\n", ""));
    assertEquals(0, checked(printed.replace("  # ", "  ")).exit());
  }

  @Test
  void thePrintedFileIsKnownAsTheWorkflowsInputUnderAnyName() {
    Flowsight.write(folder, "my flows/w.yaml", Workflows.arcaflow("n: {type: {type_id: integer}}"));
    String printed = Flowsight.call(folder, "input", "my flows/w.yaml").out();
    Flowsight.write(folder, "prod.yaml", printed.replace("\"n\": 1", "\"n\": many"));
    Flowsight.Result result = Flowsight.call(folder, "check", "prod.yaml");
    assertEquals(1, result.exit(), result.toString());
    assertTrue(result.out().contains("prod.yaml:5:6"), result.out());
  }

  @Test
  void aWorkflowFromStdinIsNotNamed() {
    Flowsight.Result printed =
        Flowsight.pipe(
            folder, Workflows.arcaflow("size: {type: {type_id: integer}}"), "input", "-");
    assertEquals("{'size':1}", values(printed));
    assertFalse(printed.out().contains("input-for"));
  }

  @Test
  void aWorkflowWithoutInputGetsAnEmptyMapping() {
    assertEquals(
        "# flowsight: input-for=w.yaml\n## The workflow needs no input.\n\n{}\n",
        input(Workflows.arcaflow("{}")).out());
  }

  @Test
  void aLanguageWithoutInputFilesSaysSo() {
    String printed =
        input("name: one\nsteps: [{id: a, instructions: Go.}]\n", "--dialect", "zenflow").out();
    assertTrue(printed.contains("zenflow itself takes only the context"), printed);
    Flowsight.write(folder, "given.yaml", printed);
    assertEquals(
        0,
        Flowsight.call(
                folder,
                "run",
                "w.yaml",
                "--dialect",
                "zenflow",
                "--mock",
                "--input-file",
                "given.yaml")
            .exit());
  }

  @Test
  void aWorkflowWithErrorsPrintsThemAndNoFile() {
    Flowsight.Result result = input(Workflows.arcaflow("n: {type: {type_id: integr}}"));
    assertEquals(List.of(2, ""), List.of(result.exit(), result.out()));
    assertTrue(
        result.err().endsWith("w.yaml has errors, so no input file was printed\n"), result.err());
  }

  @Test
  void aFieldWithoutAValidSampleIsNamed() {
    String field = "code: {type: {type_id: string, max: 2, pattern: \"^abc$\"}";
    Flowsight.Result required = input(Workflows.arcaflow(field + "}"));
    assertEquals(1, required.exit());
    assertTrue(required.err().contains("\"code\": \"mo\" does not match ^abc$"), required.err());
    Flowsight.Result optional = input(Workflows.arcaflow(field + ", required: false}"));
    assertEquals(0, optional.exit());
    assertTrue(optional.err().contains("commented out does not fit \"code\""), optional.err());
  }

  @Test
  void anObjectThatMustHoldItselfHasNoSample() {
    Flowsight.Result result =
        input(
            Workflows.stepflow(
                """
            type: object
            required: [left, right]
            properties: {left: {$ref: "#/properties/input"}, right: {$ref: "#/properties/input"}}
            """));
    assertEquals(1, result.exit());
    assertTrue(result.err().contains("\"left.left.left"), result.err());
  }

  @Test
  void fieldsBorrowedFromAPluginWithoutASchemaAreSaidToBeMissing() {
    Flowsight.Result result =
        input(
            Workflows.arcaflow(
                "job: {type: {type_id: ref, id: Job, namespace: $.steps.job.starting.inputs.input}}"));
    assertEquals("{'job':{}}", values(result));
    assertTrue(result.err().startsWith("warning: no schema is stored for lab/kit:1"), result.err());
    assertTrue(result.out().contains("## No schema is stored for lab/kit:1"), result.out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {type: string, format: date}                                    | '2024-01-31'
          {type: integer, exclusiveMinimum: 10, multipleOf: 5}            | 15
          {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}        | 0.5
          {type: integer, minimum: 2.5}                                   | 3
          {const: false}                                                  | false
          {enum: [0.5, 2]}                                                | 0.5
          {type: string, default: "yes"}                                  | 'yes'
          {type: [string, "null"], pattern: "^[0-9]+$", minLength: 3}     | '111'
          {type: array, minItems: 2, uniqueItems: true, items: {type: string}} | ['mock x','mock x1']
          {type: object, minProperties: 2, additionalProperties: {type: boolean}} | {'mock key':true,'mock key1':true}
          {allOf: [{required: [a]}, {properties: {a: {type: integer}}}]}  | {'a':1}
          {properties: {a: {}, b: {}}, oneOf: [{required: [b]}, {required: [a]}]} | {'b':'mock b'}
          {properties: {a: {}, b: {}}, required: [a], dependentRequired: {a: [b]}} | {'a':'mock a','b':'mock b'}
          """)
  void aSampleFitsItsJsonSchema(String schema, String sample) {
    assertEquals(
        "{'x':" + sample + "}",
        values(
            input(
                Workflows.stepflow(
                    "{type: object, required: [x], properties: {x: " + schema + "}}"))));
  }

  @Test
  void anInputNeedNotBeAnObject() {
    assertEquals("[1]", values(input(Workflows.stepflow("{type: array, items: {type: integer}}"))));
  }

  @Test
  void aPipelineGetsWhatItsTemplatesRead() {
    String pipeline =
        """
        pipeline:
          name: note
          input: {order: object, tone: {type: string, default: dry}}
          steps:
            - name: note
              action: ai
              prompt: "{{ input.order.lines[1].name }} of {{ input.order.lines.length }}, {{ input.tone }}"
        """;
    assertEquals(
        "{'order':{'lines':[{'name':'mock name'},{'name':'mock name1'}]}}",
        values(input(pipeline)));
    assertEquals(
        "{'order':{'lines':[{'name':'mock name'},{'name':'mock name1'}]},'tone':'mock tone'}",
        values(input(pipeline.replaceAll("  input: .*\n", ""))));
  }
}
