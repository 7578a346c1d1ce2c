package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.schemas.SchemaStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An input file is edited with the types of its workflow. */
class InputFilesTest {
  private static final String SCHEMA =
      """
      steps:
        load:
          id: load
          input:
            root: Load
            objects:
              Load:
                id: Load
                properties:
                  timeout:
                    required: false
                    display: {description: How long it runs}
                    type:
                      type_id: integer
                      units:
                        base_unit: {name_short_singular: s, name_short_plural: s, name_long_singular: second, name_long_plural: seconds}
                        multipliers:
                          60: {name_short_singular: m, name_short_plural: m, name_long_singular: minute, name_long_plural: minutes}
                  stressor:
                    required: false
                    type:
                      type_id: one_of_string
                      discriminator_field_name: kind
                      types: {cpu: {type_id: ref, id: Cpu}, disk: {type_id: ref, id: Disk}}
              Cpu: {id: Cpu, properties: {workers: {type: {type_id: integer}}}}
              Disk: {id: Disk, properties: {bytes: {type: {type_id: integer}}}}
          outputs:
            success: {schema: {root: Out, objects: {Out: {id: Out, properties: {}}}}}
      """;

  @TempDir Path folder;

  private Scene arcaflow(String input, String host) {
    return new Scene(
        folder,
        "//- input.yaml\n"
            + input
            + """
        //- workflow.yaml
        version: v0.2.0
        input:
          root: In
          objects:
            In:
              id: In
              properties:
                %s: {display: {description: The machine}, type: {type_id: string}}
                load:
                  required: false
                  type: {type_id: ref, id: Load, namespace: $.steps.run.starting.inputs.input}
        steps:
          run:
            plugin: {deployment_type: image, src: loader}
            input: !expr $.input.load
        outputs:
          success: {on: !expr $.input.%s, done: !expr $.steps.run.outputs.success}
        """
                .formatted(host, host.replace('⟦', '«').replace('⟧', '»'))
            + "//- "
            + folder.relativize(SchemaStore.target(Disk.FILES, folder, "loader"))
            + "\n"
            + SchemaStore.render("loader", SCHEMA));
  }

  private Scene arcaflow(String input) {
    return arcaflow(input, "host");
  }

  @Test
  void aTypoIsMarkedAndHasAFix() {
    try (Scene scene = arcaflow("hs‸ot: alpha\n")) {
      assertEquals(List.of("unknown-key hsot"), scene.page.faults());
      assertEquals("host: alpha\n", scene.fixed("Change to"));
    }
  }

  @Test
  void aPluginsNestedFieldsUnitsAndOneOfsAreChecked() {
    try (Scene scene =
        arcaflow("host: a\nload:\n  timeout: 2m 30s\n  stressor: {kind: cpu, workers: 2}\n")) {
      assertEquals(List.of(), scene.page.faults());
      assertEquals(List.of("invalid-value 2h"), scene.page.replace("2m 30s", "2h").faults());
      assertEquals(
          List.of("unknown-key wokers"),
          scene.page.replace("2h", "2").replace("workers", "wokers").faults());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "‸                                                  | host load",
        "hsot: a;‸                                          | host load",
        "host: a;load:;  ‸                                  | timeout stressor",
        "host: a;load:;  stressor:;    kind: ‸              | cpu disk",
        "host: a;load:;  stressor:;    kind: disk;    ‸     | bytes"
      })
  void completes(String lines, String labels) {
    try (Scene scene = arcaflow(lines.replace(';', '\n') + "\n")) {
      assertEquals(Set.of(labels.split(" ")), Set.copyOf(scene.labels()));
    }
  }

  @Test
  void hoverAndDefinitionReachTheWorkflowAndThePluginsSchema() {
    try (Scene scene = arcaflow("ho‸st: a\n")) {
      assertTrue(
          scene.hover().contains("host: string") && scene.hover().contains("The machine"),
          scene.hover());
      assertEquals("workflow.yaml host", scene.definition());
    }
    try (Scene scene = arcaflow("host: a\nload: {time‸out: 2m}\n")) {
      assertTrue(
          scene.hover().contains("How long it runs") && scene.hover().contains("in the units m, s"),
          scene.hover());
      assertTrue(scene.definition().matches("loader-\\w+\\.yaml timeout"), scene.definition());
    }
  }

  @Test
  void renameReachesAnArcaflowInputFile() {
    try (Scene scene = arcaflow("«host»: a\n", "⟦host⟧")) {
      scene.checkNavigation();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
      name: notes
      inputs:
        ⟦topic⟧: {}
      agents: {writer: {inline: {prompt: Be brief.}}}
      steps: [{id: draft, agent: writer, prompt: "Write on {{inputs.«topic»}}."}]
      """,
        """
      schemas:
        properties:
            input: {type: object, properties: {⟦topic⟧: {type: string}}, required: [«topic»]}
      steps: [{id: a, component: /builtin/put_blob, input: {data: {$input: «topic»}, blob_type: data}}]
      output: {$step: a}
      """,
        """
      pipeline:
        name: notes
        input:
          ⟦topic⟧: string
        steps:
          - {name: draft, action: ai, prompt: "Write on {{ input.«topic» }}."}
        output: "{{ draft.text }}"
      """
      })
  void renameReachesInputFilesFromEitherEnd(String workflow) {
    String flow = "//- flow.yaml\n" + workflow;
    String inputs =
        "//- input.yaml\n«topic»: owls\n//- inputs/bats.json\n{\"«topic»\": \"bats\"}\n";
    String other = "//- values.yaml\ntopic: none\n";
    for (String picture : List.of(flow + inputs + other, inputs + flow + other)) {
      try (Scene scene = new Scene(folder, picture)) {
        scene.checkNavigation();
      }
    }
  }

  @Test
  void anEditToTheWorkflowUpdatesTheFindings() throws IOException {
    try (Scene scene = arcaflow("host: a\n")) {
      assertEquals(List.of(), scene.page.faults());
      Path workflow = scene.path("workflow.yaml");
      scene.client.open(workflow, Files.readString(workflow).replace("host", "server"));
      assertEquals(Set.of("missing-key host", "unknown-key host"), Set.copyOf(scene.page.faults()));
    }
  }

  @Test
  void theSettingsHaveHover() {
    for (String line :
        List.of(
            "compan‸ions: {}|go with each workflow",
            "severity: {unknown-‸step: off}|step",
            "companions: {a: {con‸fig: b}}|checked against")) {
      try (Scene scene =
          new Scene(
              folder, "//- .flowsight.yaml\n" + line.substring(0, line.indexOf('|')) + "\n")) {
        assertTrue(scene.hover().contains(line.substring(line.indexOf('|') + 1)), scene.hover());
      }
    }
  }
}
