package dev.flowsight.corpus.inputs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import dev.flowsight.corpus.Flowsight;
import dev.flowsight.runner.RunRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code run --sample-input}, and what a run says of input that is missing. */
class SampleInputTest {
  private static final String TWO_FIELDS =
      Workflows.arcaflow("who: {type: {type_id: string}}\ntimes: {type: {type_id: integer}}");
  private static final String GOFLOW =
      """
      name: ask
      inputs: {who: {description: Whom to ask}, tone: {default: dry}}
      agents: {writer: {inline: {prompt: Write.}}}
      steps: [{id: draft, agent: writer, prompt: "{{inputs.who}} {{inputs.times}} {{inputs.tone}}"}]
      """;
  private static final String STEPFLOW =
      Workflows.stepflow(
          "{type: object, required: [who, times], properties: {who: {type: string}, times: {type: integer}}}");
  private static final String JIGSPEC =
      """
      pipeline:
        name: ask
        input: {who: string, times: integer}
        steps: [{name: ask, action: ai, prompt: "{{ input.who }} {{ input.times }}"}]
      """;

  @TempDir Path folder;

  private Flowsight.Result run(String workflow, String... more) {
    Flowsight.write(folder, "workflow.yaml", workflow);
    return Flowsight.call(
        folder,
        Stream.concat(Stream.of("run", "workflow.yaml"), Stream.of(more)).toArray(String[]::new));
  }

  private String sampled(String workflow, String... more) {
    Flowsight.Result result =
        run(
            workflow,
            Stream.concat(Stream.of("--mock", "--sample-input", "--json"), Stream.of(more))
                .toArray(String[]::new));
    assertEquals(0, result.exit(), result.err());
    JsonElement output = result.json().get("output");
    boolean wrapped = output.isJsonObject() && output.getAsJsonObject().has("got");
    return (wrapped ? output.getAsJsonObject().get("got") : output).toString().replace('"', '\'');
  }

  @Test
  void aRefusalNamesEveryMissingFieldTheFilesBesideTheWorkflowAndTheFlag() {
    Flowsight.write(folder, "input.yaml", "who: Ada\ntimes: 2\n");
    Flowsight.write(folder, "inputs/small.yaml", "who: Al\ntimes: 1\n");
    Flowsight.write(
        folder, "prod.yaml", "# flowsight: input-for=workflow.yaml\nwho: Bo\ntimes: 9\n");
    Flowsight.write(folder, "other-input.yaml", "kind: Pod\nmetadata: {}\n");
    Flowsight.Result result = run(TWO_FIELDS, "--mock");
    assertEquals(2, result.exit());
    assertTrue(
        result
            .err()
            .endsWith(
                """
            flowsight: missing required input: who, times
              give it with --input NAME=VALUE or --input-file FILE; "flowsight input workflow.yaml" prints such a file
              input files beside the workflow: input.yaml, inputs/small.yaml, prod.yaml
              --sample-input fills what is missing with samples
            """),
        result.err());
  }

  static Stream<Arguments> languages() {
    return Stream.of(
        Arguments.of(TWO_FIELDS, 2, 2),
        Arguments.of(JIGSPEC, 2, 2),
        Arguments.of(STEPFLOW, 0, 2),
        Arguments.of(GOFLOW, 1, 2));
  }

  /** StepFlow and goflow start all the same, unless they are held to their docs. */
  @ParameterizedTest
  @MethodSource("languages")
  void everyLanguageSaysWhatIsMissingAndSamplesIt(String workflow, int exit, int asDocumented) {
    Flowsight.write(folder, "input.yaml", "# flowsight: input-for=workflow.yaml\nwho: Ada\n");
    Flowsight.Result plain = run(workflow, "--mock");
    Flowsight.Result documented = run(workflow, "--mock", "--as-documented");
    assertEquals(List.of(exit, asDocumented), List.of(plain.exit(), documented.exit()));
    for (String err : List.of(plain.err(), documented.err())) {
      assertTrue(
          err.matches(
              "(?s).*missing required input: who, times.*workflow: input.yaml.*--sample-input.*"),
          err);
    }
    Flowsight.Result filled =
        run(workflow, "--mock", "--sample-input", "--input-file", "input.yaml");
    assertEquals(0, filled.exit(), filled.err());
    List<String> notes = filled.err().lines().filter(line -> line.contains("sampled")).toList();
    assertEquals(1, notes.size(), filled.err());
    assertTrue(notes.get(0).contains("sampled the input \"times\": "), filled.err());
  }

  @Test
  void aMisspeltKeyComesBeforeWhatIsMissing() {
    String err = run(TWO_FIELDS, "--mock", "--input", "woh=Ada").err();
    assertTrue(err.contains("did you mean \"who\"?\nmissing required input: who, times\n"), err);
  }

  @Test
  void onlyAMockRunMaySample() {
    Flowsight.Result result = run(TWO_FIELDS, "--sample-input");
    assertEquals(2, result.exit());
    assertTrue(result.err().contains("--sample-input needs --mock"), result.err());
    RunRequest request =
        RunRequest.of(folder.resolve("workflow.yaml")).stored(false).sampleInput(true);
    assertEquals(2, request.run().exitCode());
    assertEquals(0, request.mock(true).run().exitCode());
  }

  @Test
  void whatIsGivenStaysAndDecidesWhatElseIsNeeded() {
    String workflow =
        Workflows.arcaflow(
            """
            hosts: {type: {type_id: list, items: {type_id: ref, id: Host}}}
            port: {type: {type_id: integer}, default: "80"}
            user: {type: {type_id: string}, required: false, required_if_not: [key], conflicts: [key]}
            key: {type: {type_id: string}, required: false}
            vault: {type: {type_id: string}, required: false, required_if: [key]}
            """,
            "Host: {id: Host, properties: {name: {type: {type_id: string}}, up: {type: {type_id: bool}}}}",
            "$.input");
    Flowsight.write(folder, "some.yaml", "hosts: [{name: a}, {up: false}]\n");
    assertEquals(
        "{'hosts':[{'name':'a','up':true},{'up':false,'name':'mock name'}],'key':'k','vault':'mock vault','port':80}",
        sampled(workflow, "--input-file", "some.yaml", "--input", "key=k"));
    String err = run(workflow, "--mock", "--input-file", "some.yaml").err();
    assertTrue(err.contains("missing required input: hosts.0.up, hosts.1.name, user\n"), err);
  }

  @Test
  void aSampleFitsTheStepsThatItReachesThroughALoop() {
    Flowsight.write(
        folder,
        "schema.yaml",
        """
        steps:
          work:
            id: work
            input:
              root: Job
              objects:
                Job:
                  id: Job
                  properties:
                    zone: {type: {type_id: string, pattern: "^z[0-9]$"}, required: false}
                    cores: {type: {type_id: integer, min: 4}, required: false}
            outputs:
              success: {schema: {root: Out, objects: {Out: {id: Out, properties: {}}}}}
        """);
    assertEquals(0, Flowsight.call(folder, "schema", "add", "lab/kit:1", "schema.yaml").exit());
    String item =
        "zone: {type: {type_id: string}}\ncores: {type: {type_id: integer}, required: false}";
    Flowsight.write(
        folder,
        "each.yaml",
        Workflows.arcaflow(item)
            .replace("input: {}", "input: {zone: !expr $.input.zone, cores: !expr $.input.cores}"));
    String outer =
        Workflows.arcaflow(
                "all: {type: {type_id: list, items: {type_id: ref, id: In, namespace: $.steps.job.execute.inputs.items}}}")
            .replaceAll(
                "(?s)plugin:.*input: \\{}",
                "{kind: foreach, workflow: each.yaml, items: !expr \\$.input.all}");
    assertEquals("{'all':[{'zone':'z1','cores':4}]}", sampled(outer));
  }

  @Test
  void aSampledPathReadsAsASampleAndAGivenOneDoesNot() {
    String workflow =
        Workflows.arcaflow("path: {type: {type_id: string}}", "", "readFile($.input.path)");
    assertEquals("'mock file content'", sampled(workflow));
    assertEquals(1, run(workflow, "--mock", "--sample-input", "--input", "path=gone").exit());
    String flow =
        """
        schema: https://stepflow.org/schemas/v1/flow.json
        steps: [{id: load, component: /builtin/load_file, input: {path: {$input: file}}}]
        output: {$step: load, path: $.data.rate}
        """;
    assertEquals("'mock rate'", sampled(flow));
    assertEquals(1, run(flow, "--mock", "--sample-input", "--input", "file=gone").exit());
  }

  @Test
  void aFlowWithoutASchemaGetsWhatItAndItsNestedFlowRead() {
    String flow =
        """
        schema: https://stepflow.org/schemas/v1/flow.json
        steps:
          - id: each
            component: /builtin/map
            input:
              items: {$input: $.order.lines}
              workflow: {$literal: {steps: [], output: {$input: price}}}
        output: {$step: each, path: "$.results[0].result"}
        """;
    assertEquals("'mock price'", sampled(flow));
  }

  @Test
  void aFlowsOwnExampleGoesBeforeAMadeUpValue() {
    assertEquals(
        "{'times':7,'who':'Ada'}",
        sampled(
            STEPFLOW + "examples: [{name: usual, input: {who: Ada, times: 3}}]\n",
            "--input",
            "times=7"));
  }

  @Test
  void aFieldOfAnotherAlternativeIsNotMissing() {
    String flow =
        Workflows.stepflow("{type: object, oneOf: [{required: [path]}, {required: [url]}]}");
    assertEquals("{'path':'mock path'}", sampled(flow));
    assertEquals("{'url':'u'}", sampled(flow, "--input", "url=u"));
    assertFalse(run(flow, "--mock", "--input", "url=u").err().contains("missing"));
  }

  @Test
  void everyInputOfABatchIsFilled() {
    Flowsight.write(folder, "all.jsonl", "{\"who\": \"a\"}\n{\"times\": 5}\n");
    assertEquals(
        "[{'outcome':'success','result':{'who':'a','times':1}},{'outcome':'success','result':{'times':5,'who':'mock who'}}]",
        sampled(STEPFLOW, "--inputs", "all.jsonl"));
  }

  @Test
  void aPipelineFillsNestedDefaultsAndItsCodeMayTripOnSamples() {
    String pipeline =
        """
        pipeline:
          name: ship
          input: {address: {city: string, zip: {type: integer, default: 5}}, items: array}
          steps:
            - name: price
              action: code
              input: {items: "{{ input.items }}"}
              run: "return {total: input.items[0].price.toFixed(2)}"
              outputs: [total]
          output: "{{ input.address.zip }} {{ input.address.city }}: {{ price.total }}"
        """;
    assertEquals("'5 mock city: mock total'", sampled(pipeline));
  }

  @Test
  void aResumedRunKeepsItsSamples() {
    sampled(TWO_FIELDS, "--input", "who=Ada");
    String out = run(TWO_FIELDS, "--mock", "--resume", "last").out();
    assertTrue(out.contains("times: 1\n        who: Ada\n"), out);
  }

  @Test
  void aSampleThatDoesNotFitIsBlamed() {
    Flowsight.Result result =
        run(
            Workflows.arcaflow("code: {type: {type_id: string, max: 2, pattern: \"^abc$\"}}"),
            "--mock",
            "--sample-input");
    assertEquals(2, result.exit());
    assertTrue(result.err().contains("no valid sample was found for it"), result.err());
  }
}
