package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.schemas.SchemaStore;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArcaflowTest extends LanguageTest {
  private static final String SOURCE = "example.org/greeter:1";
  private static final String SCHEMA =
      """
      steps:
        greet:
          id: greet
          input:
            root: In
            objects:
              In:
                id: In
                properties:
                  name: {required: true, display: {description: Who to greet}, type: {type_id: string}}
                  times: {required: false, type: {type_id: integer}}
          outputs:
            success:
              schema:
                root: Out
                objects:
                  Out:
                    id: Out
                    properties:
                      message: {required: true, type: {type_id: string}}
                      length: {required: true, type: {type_id: integer}}
      """;

  @Override
  String project() {
    return """
        version: v0.2.0
        input:
          root: Order
          objects:
            Order:
              id: Order
              properties:
                who:
                  type: {type_id: string}
                count:
                  type: {type_id: integer}
                place:
                  type: {type_id: ref, id: Place}
            Place:
              id: Place
              properties:
                city:
                  type: {type_id: string}
        steps:
          hello:
            plugin: {deployment_type: image, src: "example.org/greeter:1"}
            input:
              name: !expr toUpper($.input.who)
          again:
            plugin: {deployment_type: image, src: "example.org/greeter:1"}
            input:
              name: !expr $.steps.hello.outputs.success.message
          sweep:
            kind: foreach
            workflow: ping.yaml
            items:
              - host: !expr $.input.place.city
        outputs:
          success:
            first: !expr '$.input.count + (2 * 3)'
            text: !expr $.steps.hello.outputs.success.message
            second: !expr $.steps.again.outputs.success
            seen: !expr $.steps.sweep.outputs.success.data[0].reached
        //- ping.yaml
        version: v0.2.0
        input:
          root: Target
          objects:
            Target:
              id: Target
              properties:
                host:
                  type: {type_id: string}
        steps:
          probe:
            plugin: {deployment_type: image, src: "example.org/probe:1"}
            input: {}
        outputs:
          success:
            reached: !expr $.input.host
        """
        + "//- "
        + folder.relativize(SchemaStore.target(Disk.FILES, folder, SOURCE))
        + "\n"
        + SchemaStore.render(SOURCE, SCHEMA);
  }

  @Test
  void completesKeysValuesTagsAndFiles() {
    completes(
        "    kind: foreach\n",
        "    kind: foreach\n    par‸\n",
        "parallelism",
        "    parallelism: \n");
    completes("{type_id: integer}", "{type_id: ‸}", "integer", "{type_id: integer}");
    assertFalse(offers("!expr toUpper($.input.who)", "!expr‸").contains("toUpper"));
    assertEquals(List.of("who", "place", "count"), offers("$.input.who", "$.input.w‸ho"));
    completes("!expr toUpper", "!e‸ toUpper", "!expr", "name: !expr toUpper");
    completes("name: !expr toUpper($.input.who)", "name: !‸", "!expr", "name: !expr \n");
    completes("ping.yaml\n    items", "‸\n    items", "ping.yaml", "workflow: ping.yaml\n");
    completes("id: Order\n", "id: ‸\n", "Order", "id: Order\n");
    completes("id: Place}", "id: ‸}", "Place", "id: Place}");
  }

  @Test
  void completesThePluginsInputRequiredFirst() {
    assertEquals(
        List.of("name", "times"), offers("name: !expr toUpper($.input.who)", "‸").subList(0, 2));
    completes("($.input.who)\n", "($.input.who)\n      ‸\n", "times", "\n      times: \n");
    completes("- host: !expr $.input.place.city", "- ‸", "host", "- host: \n");
  }

  @Test
  void completesPathsDownToTheLeaf() {
    String path = "$.steps.hello.outputs.success.message";
    completes(path, "$.‸", "steps", "!expr $.steps\n");
    completes(path, "$.steps.‸", "hello", "!expr $.steps.hello\n");
    completes(path, "$.steps.hello.‸", "outputs", "hello.outputs\n");
    completes(path, "$.steps.hello.outputs.‸", "success", "hello.outputs.success\n");
    completes(path, "$.steps.hello.outputs.success.me‸", "message", path + "\n");
    completes("data[0].reached", "data[0].‸", "reached", "data[0].reached\n");
  }

  @Test
  void completesInEveryScalarStyle() {
    String old = "toUpper($.input.who)";
    completes(old, "toUp‸", "toUpper", "!expr toUpper()\n");
    completes(old, "'toUpper($.input.‸)'", "who", "'toUpper($.input.who)'");
    completes(old, "\"\\\"😀\\\" + $.input.place.‸\"", "city", "place.city\"");
    completes(old, "|\n        \"a\" +\n        $.input.‸", "who", "  $.input.who\n");
    completes(old, ">-\n        toUpper(\n          $.input.‸)", "who", "  $.input.who)");
    assertTrue(offers(old, "\"toUpper($.input.‸").contains("who"));
  }

  @Test
  void ranksByTheExpectedTypeAndLeavesOutCycles() {
    assertEquals(
        "count", offers("($.input.who)\n", "($.input.who)\n      times: !expr $.input.‸\n").get(0));
    assertEquals(List.of("sweep"), offers("toUpper($.input.who)", "$.steps.‸"));
  }

  @Test
  void hoverAndSignatureHelp() {
    hovers("toUp‸per(", "toUpper(", "string");
    hovers("toUpper(‸$.input", "$.steps");
    hovers("$.input.wh‸o", "who: string");
    hovers("na‸me: !expr toUpper", "name: string", "Who to greet");
    hovers("$.steps.hel‸lo", "hello", "greeter");
    hovers("2 ‸* 3", "integer", "6");
    hovers("fir‸st: !expr", "first: integer");
    try (Scene scene =
        scene(
            "steps:\n",
            "steps:\n  more:\n    plugin: {deployment_type: image, src: x}\n    input:\n      ot‸her: !expr $.input.count\n")) {
      assertTrue(scene.hover().contains("other: integer"), scene.hover());
    }
    hovers("ki‸nd: foreach", "kind");
    try (Scene scene = scene("toUpper($.input.who)", "splitString($.input.who, ‸")) {
      JsonObject help = scene.ask("signatureHelp").getAsJsonObject();
      assertTrue(help.toString().contains("splitString("));
      assertEquals(1, help.get("activeParameter").getAsInt());
    }
  }

  @Test
  void navigatesAndRenames() {
    navigates("  ⟦hello⟧:", "steps.«hello».");
    navigates("⟦who⟧:", "input.«who»");
    navigates("⟦city⟧:", "place.«city»");
    navigates("    ⟦Place⟧:", "id: «Place»");
    navigates("- «host»:", "    ⟦host⟧:", "input.«host»");
    refusesRename("hel‸lo:", "again", "already named");
    refusesRename("hel‸lo:", "say-hello", "say-hello");
    refusesRename("success.mess‸age", "text", "not a workflow");
  }

  @Test
  void leadsIntoOtherFiles() {
    try (Scene scene = at("success.mess‸age")) {
      assertTrue(scene.definition().endsWith(" message"), scene.definition());
      assertEquals(
          List.of("ping.yaml -> ping.yaml"),
          scene.links().stream().filter(link -> link.startsWith("ping")).toList());
    }
  }

  @Test
  void showsStructureAndTypes() {
    colours("toUpper:function", "hello:class", "who:property", "2:number", "+:operator");
    mends("steps.hello.outputs", "steps.hel‸o.outputs");
    try (Scene scene = new Scene(folder, project())) {
      assertTrue(
          scene.outline().contains("Place[city] hello again sweep success"), scene.outline());
      assertTrue(scene.withInlays().contains("‹: integer›"), scene.withInlays());
    }
  }
}
