package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.dialects.Dialects;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The features that ask nothing of a language beyond its tree and its findings. */
class FeaturesTest {
  private static final String WORKFLOW = ProtocolTest.WORKFLOW;

  @TempDir Path folder;

  @Test
  void anEmptyFileOffersAValidSkeletonForEachLanguage() {
    try (Scene scene = new Scene(folder, "# mine\n‸")) {
      assertEquals(5, scene.labels().size());
      for (String name : Dialects.names()) {
        Page page = scene.client.open(scene.path(name + ".yaml"), scene.accept(name + " workflow"));
        assertEquals(List.of(), page.faults());
        assertEquals(
            name,
            scene
                .client
                .execute("flowsight.server.describe", page.uri())
                .getAsJsonObject()
                .get("dialect")
                .getAsString());
      }
    }
  }

  @Test
  void aDescriptionNamesWhatWentUnchecked() throws Exception {
    try (Client client = Client.in(folder)) {
      Page page =
          client.open(
              folder.resolve("w.yaml"), Dialects.named("arcaflow").orElseThrow().skeleton());
      var parts =
          client
              .execute("flowsight.server.describe", page.uri())
              .getAsJsonObject()
              .getAsJsonArray("unchecked");
      assertEquals(1, parts.size());
      assertEquals(
          "flowsight schema fetch w.yaml",
          parts.get(0).getAsJsonObject().get("cure").getAsString());
    }
  }

  @Test
  void aFileIsReadOnlyFromTheEditorsFolders() throws Exception {
    Files.writeString(folder.resolve("w.md"), "---\nname: w\n---\nYou write.\n");
    String workflow =
        "{name: g, agents: {w: {file: ../w.md}}, steps: [{id: a, agent: w, prompt: p}]}";
    Path inner = Files.createDirectory(folder.resolve("inner"));
    try (Client client = Client.in(folder)) {
      assertEquals(List.of(), client.open(inner.resolve("w.yaml"), workflow).faults());
    }
    try (Client client = Client.in(inner)) {
      String found = client.open(inner.resolve("w.yaml"), workflow).faults().toString();
      assertTrue(found.contains("outside-project"), found);
    }
  }

  @Test
  void aKeyBringsItsRequiredKeysAtTheFilesIndentation() {
    String picture =
        "name: x\r\nagents:\r\n    a:\r\n        description: d\r\n        maxTurns: 2\r\nste‸\r\n";
    try (Scene scene = new Scene(folder, "# flowsight: dialect=zenflow\r\n" + picture)) {
      assertTrue(
          scene.accept("steps").endsWith("\r\nsteps:\r\n    - id: \r\n"), scene.accept("steps"));
    }
  }

  @Test
  void jsonGetsItsQuotes() {
    String picture =
        "//- a.json\n{\"name\": \"x\", \"steps\": [{\"id\": \"a\"}, {\"id\": \"b\", \"instructions\": \"i\", %s}]}";
    try (Scene key = new Scene(folder, picture.formatted("‸"));
        Scene value = new Scene(folder, picture.formatted("\"dependsOn\": [‸]"))) {
      assertTrue(key.accept("agent").endsWith("\"agent\": }]}"), key.accept("agent"));
      assertTrue(value.accept("a").endsWith("[\"a\"]}]}"), value.accept("a"));
    }
  }

  @Test
  void anEditorWithoutSnippetsGetsPlainText() {
    try (Scene scene = new Scene(folder, WORKFLOW + "    ‸\n", "{}")) {
      assertTrue(scene.accept("loop").endsWith("    loop:\n"));
      assertTrue(scene.items().stream().noneMatch(item -> item.has("insertTextFormat")));
    }
  }

  @Test
  void completesSettingsAndFlowsightComments() {
    try (Scene settings = new Scene(folder, "//- .flowsight.yaml\n‸");
        Scene comment = new Scene(folder, "# flowsight: ignore-file unk‸\n" + WORKFLOW)) {
      assertTrue(settings.labels().contains("ignore"), settings.labels()::toString);
      assertTrue(
          comment.accept("unknown-step").startsWith("# flowsight: ignore-file unknown-step\n"));
    }
  }

  @Test
  void aDiagnosticCarriesItsCodeSourceRelatedPlaceAndTag() {
    String text = new GoflowTest().project().replace("id: aside", "id: review");
    try (Scene scene = new Scene(folder, text)) {
      List<JsonObject> all = scene.page.diagnostics();
      JsonObject repeated =
          all.stream()
              .filter(each -> each.get("code").getAsString().equals("duplicate-name"))
              .findFirst()
              .orElseThrow();
      assertEquals("flowsight", repeated.get("source").getAsString());
      assertEquals(
          "review",
          scene.page.under(
              Page.objects(repeated.get("relatedInformation")).get(0).getAsJsonObject("location")));
      scene.page.replace("output:", "skills: [a]\noutput:");
      assertTrue(scene.page.diagnostics().toString().contains("\"tags\":[1]"));
    }
  }

  @Test
  void fixAllAppliesEveryCertainFixAndThoseItUncovers() {
    try (Scene scene = new Scene(folder, WORKFLOW.replace("dependsOn", "depends_on"))) {
      JsonObject action = scene.page.actions(Span.at(0), "source.fixAll").get(0);
      assertEquals(
          WORKFLOW.replace("biuld", "build"),
          Page.edited(scene.page.uri(), scene.page.text(), action.get("edit")));
    }
  }

  @Test
  void anIgnoreCommentGoesAboveTheWholeScalar() {
    String picture =
        new GoflowTest().project().replace("{{steps.draft.output}}", "{{steps.no‸ne.output}}");
    try (Scene scene = new Scene(folder, picture)) {
      assertEquals(List.of("unknown-step none"), scene.page.faults());
      String ignored = scene.fixed("Ignore unknown-step here");
      assertTrue(
          ignored.contains("    # flowsight: ignore unknown-step\n    prompt: |\n"), ignored);
      for (String text : List.of(ignored, scene.fixed("Ignore unknown-step in this file"))) {
        assertEquals(List.of(), scene.page.replace(scene.page.text(), text).faults());
      }
    }
  }

  @Test
  void foldsEntriesItemsAndComments() {
    try (Scene scene = new Scene(folder, "# one\n# two\n" + WORKFLOW)) {
      assertEquals(
          List.of("0-1", "3-8", "4-5", "6-8"),
          Page.objects(scene.page.ask("foldingRange")).stream()
              .map(range -> range.get("startLine") + "-" + range.get("endLine"))
              .toList());
    }
  }

  @Test
  void aSelectionGrowsFromTheName() {
    try (Scene scene = new Scene(folder, WORKFLOW)) {
      Page page = scene.page;
      JsonObject range =
          Page.objects(
                  page.ask(
                      "selectionRange",
                      Map.of("positions", List.of(page.position(WORKFLOW.indexOf("iuld"))))))
              .get(0);
      for (String expected : List.of("biuld", "[biuld]", "dependsOn: [biuld]")) {
        assertEquals(expected, page.under(range));
        range = range.getAsJsonObject("parent");
      }
      assertTrue(page.under(range).startsWith("id: ship"));
    }
  }

  @Test
  void anAliasLeadsToItsAnchor() {
    try (Scene scene =
        new Scene(
            folder,
            WORKFLOW.replace("Build it.", "&same Build it.").replace("Ship it.", "*sa‸me"))) {
      assertEquals("main.yaml Build it.", scene.definition());
    }
  }

  @Test
  void theUsersWordsStayTextInAHover() {
    String picture =
        new ZenflowTest()
            .project()
            .replace("Runs the tests", "'![x](y) <b>'")
            .replace("agent: tester", "agent: te‸ster");
    try (Scene scene = new Scene(folder, picture)) {
      assertTrue(scene.hover().contains("!\\[x\\](y) \\<b\\>"), scene.hover());
    }
  }
}
