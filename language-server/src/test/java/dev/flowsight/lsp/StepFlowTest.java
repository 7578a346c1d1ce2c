package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class StepFlowTest extends LanguageTest {
  @Override
  String project() {
    return """
        name: notes
        schemas:
          type: object
          properties:
            input:
              type: object
              properties:
                topic: {type: string, description: What to write about}
                owner:
                  type: object
                  properties:
                    email: {type: string}
            variables:
              type: object
              properties:
                region: {type: string}
        steps:
          - id: store
            component: /builtin/put_blob
            input:
              blob_type: data
              data:
                about: {$input: topic}
                to: {$input: "$.owner.email"}
                where: {$variable: region}
          - id: load
            component: /builtin/get_blob
            onError: {action: retry}
            input:
              blob_id: {$step: store, path: blob_id}
        output:
          stored:
            $step: store
            path: $.blob_id
          loaded: {$step: load}
        """;
  }

  @Test
  void completesKeysValuesAndComponents() {
    completes("    onError: {action: retry}", "    must‸", "mustExecute", "    mustExecute: \n");
    completes("action: retry", "action: ‸", "useDefault", "{action: useDefault}");
    completes(
        "/builtin/get_blob", "/builtin/g‸", "/builtin/get_blob", "component: /builtin/get_blob\n");
    completes("blob_id: {$step: store, path: blob_id}", "‸", "blob_id", "      blob_id: \n");
    completes("{$step: load}", "{a: ‸}", "$step", "{a: {$step: }}");
    assertEquals(List.of(), offers("{$step: load}", "\"‸\""));
    completes("{$step: load}", "{$‸}", "$step", "{$step: }");
    completes("$step: store\n    path: $.blob_id", "$s‸", "$step", "    $step: \n");
    completes("{$step: load}", "{$step: load, ‸}", "path", "{$step: load, path: }");
  }

  @Test
  void completesStepsAndPaths() {
    completes("{$step: load}", "{$step: ‸}", "load", "{$step: load}");
    completes("$step: store\n", "$step: \"st‸\"\n", "store", "$step: \"store\"\n");
    completes("path: blob_id", "path: ‸", "blob_id", "path: blob_id}");
    completes("path: $.blob_id", "path: $.‸", "blob_id", "path: $.blob_id\n");
    completes("$.owner.email", "$.owner.‸", "email", "\"$.owner.email\"");
    completes("$input: topic", "$input: ‸", "topic", "{$input: topic}");
    completes("$variable: region", "$variable: ‸", "region", "{$variable: region}");
    assertTrue(offers("{$step: load}", "{$step: ‸").contains("load"));
  }

  @Test
  void offersOnlyStepsAbove() {
    assertEquals(List.of("store"), offers("{$step: store, path: blob_id}", "{$step: ‸}"));
    assertEquals(List.of(), offers("{$input: topic}", "{$step: ‸}"));
  }

  @Test
  void hover() {
    hovers("$input: top‸ic", "topic: string", "What to write about");
    hovers("$step: sto‸re,", "store", "put_blob");
    hovers("path: blo‸b_id", "blob_id: string");
    hovers("onErr‸or", "onError");
    hovers("stor‸ed:", "stored", "string");
    hovers("$st‸ep: load", "$step");
  }

  @Test
  void navigatesAndRenames() {
    navigates("id: ⟦store⟧", "$step: «store»");
    navigates("⟦topic⟧: {", "$input: «topic»");
    navigates("⟦email⟧: {", "owner.«email»");
    navigates("⟦region⟧: {", "$variable: «region»");
    refusesRename("id: sto‸re", "load", "already named");
    refusesRename("id: sto‸re", "a, b", "a, b");
  }

  @Test
  void showsStructureAndTypes() {
    colours("store:class", "email:property");
    mends("$step: load", "$step: la‸od");
    try (Scene scene = new Scene(folder, project())) {
      assertTrue(scene.outline().contains("store load"), scene.outline());
      assertTrue(scene.withInlays().contains("‹: string›"), scene.withInlays());
    }
  }
}
