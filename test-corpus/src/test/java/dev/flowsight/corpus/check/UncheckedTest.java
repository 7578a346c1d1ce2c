package dev.flowsight.corpus.check;

import static dev.flowsight.corpus.Flowsight.call;
import static dev.flowsight.corpus.Flowsight.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.flowsight.corpus.Flowsight.Result;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** "No faults" comes with what was not looked into, and with the command that cures that. */
class UncheckedTest {
  private static final String FLOW =
      """
      version: v0.2.0
      input: {root: In, objects: {In: {id: In, properties: {}}}}
      steps:
        job: {plugin: {deployment_type: image, src: "lab/kit:2"}, input: {}}
      outputs: {success: {done: !expr $.steps.job.outputs.success}}
      """;
  private static final String SCHEMA =
      """
      steps:
        work:
          id: work
          input: {root: I, objects: {I: {id: I, properties: {}}}}
          outputs: {success: {schema: {root: O, objects: {O: {id: O, properties: {}}}}}}
      """;

  @TempDir Path folder;

  private JsonElement unchecked(String file) {
    return call(folder, "check", "--format", "json", file)
        .json()
        .getAsJsonArray("files")
        .get(0)
        .getAsJsonObject()
        .get("unchecked");
  }

  @Test
  void aPluginWithoutASchemaIsNamedUntilOneIsStored() {
    write(folder, "my flow.yaml", FLOW);
    write(folder, "schema.txt", SCHEMA);
    call(folder, "schema", "add", "lab/kit:1", "schema.txt");
    Result check = call(folder, "check");
    assertEquals(0, check.exit());
    assertEquals(
        """
        not checked: the plugin "lab/kit:2" in my flow.yaml: no schema is stored for it, only for "lab/kit:1"
          to check more, run: flowsight schema fetch 'my flow.yaml'
        1 warning in 1 file, with 1 plugin unchecked
        """,
        check.err());
    assertEquals(
        JsonParser.parseString(
            """
            [{"what": "the plugin \\"lab/kit:2\\"",
              "why": "no schema is stored for it, only for \\"lab/kit:1\\"",
              "cure": "flowsight schema fetch 'my flow.yaml'"}]
            """),
        unchecked("my flow.yaml"));
    assertTrue(check.out().contains("so that of \"lab/kit:1\" is assumed"), check.out());
    assertTrue(
        call(folder, "check", "--format", "github").err().startsWith("not checked: the plugin"));

    call(folder, "schema", "add", "lab/kit:2", "schema.txt");
    assertEquals("no faults in 1 file\n", call(folder, "check").err());
    assertNull(unchecked("my flow.yaml"));
  }

  @Test
  void aSubWorkflowsPluginCountsAlsoWhenTheHintIsOff() {
    write(folder, ".flowsight.yaml", "severity: {missing-schema: 'off'}\n");
    write(folder, "sub.yaml", FLOW);
    write(
        folder,
        "top.yaml",
        FLOW.replaceAll("job: .*", "job: {kind: foreach, workflow: sub.yaml, items: []}"));
    assertTrue(unchecked("top.yaml").toString().contains("lab/kit:2"));
    assertTrue(call(folder, "check").err().endsWith("in 2 files, with 1 plugin unchecked\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {steps: [{id: a, component: /python/count}], output: {$step: a}} | the component "/python/count" | flowsight schema fetch --config CONFIG w.yaml
          pipeline: {name: p, steps: [{name: sum, action: code, run: x, outputs: [n]}]} | the code step "sum" | flowsight run --mock w.yaml
          pipeline: {name: p, steps: [{name: a, action: ai, prompt: p}, {name: b, action: loop}]} | the action "loop" |
          {name: z, steps: [{id: a, tool: web__fetch, toolInput: {}}]} | the tool "web__fetch" |
          {schemas: {properties: {input: {$ref: order.json}}}, output: {$input: $}} | the schema "order.json" |
          pipeline: {name: p, steps: [{name: a, action: ai, prompt: p, output_schema: {type: object, properties: {}, unevaluatedProperties: false}}]} | the schema keyword "unevaluatedProperties" |
          """)
  void theOtherLanguages(String workflow, String what, String cure) {
    write(folder, "w.yaml", workflow);
    var part = unchecked("w.yaml").getAsJsonArray().get(0).getAsJsonObject();
    assertEquals(what, part.get("what").getAsString());
    assertEquals(cure, part.has("cure") ? part.get("cure").getAsString() : null);
  }

  @Test
  void aLongListIsCutAndSaysSo() {
    for (int i = 0; i < 10; i++) {
      write(folder, i + ".yaml", FLOW.replace("kit:2", "kit" + i));
    }
    assertTrue(
        call(folder, "check")
            .err()
            .endsWith(
                "not checked: 2 more; --format json lists all\nno faults in 10 files, with 10 plugins unchecked\n"));
  }
}
