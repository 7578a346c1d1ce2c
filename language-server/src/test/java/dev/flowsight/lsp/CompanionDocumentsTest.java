package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.flowsight.lsp.wire.Params;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the editor's features make of a file that goes with a workflow. */
class CompanionDocumentsTest {
  private static final String WORKFLOW =
      """
      name: notes
      inputs: {topic: {}, tone: {default: dry}}
      agents:
        writer:
          file: writer.agent.md
      steps:
        - {id: draft, agent: writer, prompt: "{{inputs.topic}} {{inputs.tone}}"}
      """;

  @TempDir Path folder;

  private Scene beside(String name, String text) {
    return new Scene(folder, "//- " + name + "\n" + text + "//- flow.yaml\n" + WORKFLOW);
  }

  private static JsonElement described(Scene scene) {
    return Params.at(
        scene.client.execute("flowsight.server.describe", scene.page.uri()), "companion");
  }

  @Test
  void anAgentFileHasItsOwnErrorAndCompletesItsTools() {
    try (Scene scene =
        beside("writer.agent.md", "---\nname: writer\ntools: [view, grep‸\n---\nBe brief.\n")) {
      assertEquals(List.of("yaml-syntax ["), scene.page.faults());
      assertTrue(
          scene.labels().containsAll(List.of("grep", "glob", "bash")), scene.labels()::toString);
    }
  }

  @Test
  void itsKeysAreCompletedOnAnEmptyLine() {
    try (Scene scene = beside("writer.agent.md", "---\n‸\n---\nBe brief.\n")) {
      assertEquals("---\nmodel: \n---\nBe brief.\n", scene.accept("model"));
      assertFalse(scene.labels().contains("goflow workflow"));
    }
  }

  @Test
  void itsBodyGetsNothing() {
    for (String text :
        List.of(
            "---\ndescription: |\n  Writes.\n---\n  Be‸ brief.\n",
            "---\n---\n# flowsight: ‸\n",
            "‸\n")) {
      try (Scene scene = beside("writer.agent.md", text)) {
        assertEquals(List.of(), scene.labels());
        assertEquals("", scene.hover());
      }
    }
  }

  @Test
  void aCommentThatIgnoresAFindingGoesIntoTheFrontMatter() {
    try (Scene scene = beside("writer.agent.md", "---\nname: a\nmod‸le: m\n---\nBe brief.\n")) {
      assertEquals(
          "---\n# flowsight: ignore-file unknown-key\nname: a\nmodle: m\n---\nBe brief.\n",
          scene.fixed("Ignore unknown-key in this file"));
      assertEquals("---\nname: a\nmodel: m\n---\nBe brief.\n", scene.fixed("Change to"));
    }
  }

  @Test
  void aCompanionIsFoldedAndDescribedButNeitherDrawnNorRun() {
    try (Scene scene =
        beside("writer.agent.md", "---\ntools:\n  - view\n  - grep\n---\n# One\n# Two\n")) {
      assertEquals(1, Page.objects(scene.page.ask("foldingRange")).size());
      assertEquals(List.of(), Page.objects(scene.page.ask("codeLens")));
      assertEquals("agent", Params.text(described(scene), "role"));
      assertEquals("an agent file of flow.yaml", Params.text(described(scene), "text"));
    }
  }

  @Test
  void anEmptyTestFileIsOfferedNoWorkflow() {
    try (Scene scene = beside("flow.test.yaml", "‸\n")) {
      assertTrue(scene.labels().contains("cases"), scene.labels()::toString);
      assertFalse(scene.labels().contains("goflow workflow"));
    }
  }

  @Test
  void theNameOfAnAgentLeadsToTheWorkflowsThatGiveItsFile() {
    try (Scene scene = beside("writer.agent.md", "---\nname: wri‸ter\n---\nBe brief.\n")) {
      assertTrue(scene.hover().contains("agent writer"), scene.hover());
      List<JsonObject> places = Page.objects(scene.ask("references"));
      assertEquals(1, places.size());
      assertEquals("writer.agent.md", Page.span(WORKFLOW, places.get(0).get("range")).of(WORKFLOW));
    }
  }

  @Test
  void aDiscoveredAgentIsRenamedFromItsOwnFile() {
    String picture =
        """
        //- .github/agents/notes.agent.md
        ---
        name: ⟦scribe⟧
        ---
        You are a scribe.
        //- .github/agents/critic.md
        ---
        handoffs: [{agent: «scribe»}]
        ---
        //- daily.yaml
        name: daily
        steps: [{id: one, agent: «scribe», prompt: p}]
        """;
    try (Scene scene = new Scene(folder, picture)) {
      scene.checkNavigation();
    }
  }

  @Test
  void anAgentFileLearnsOfAWorkflowFarFromIt() throws IOException {
    String picture =
        """
        //- .github/agents/notes.agent.md
        ---
        tools: view
        ---
        //- .git/HEAD
        //- flows/team/daily.yaml
        name: daily
        steps: [{id: one, agent: notes, prompt: p}]
        """;
    try (Scene scene = new Scene(folder, picture)) {
      awaitFaults(scene.page, List.of("type-mismatch view"));
      Files.delete(scene.path("flows/team/daily.yaml"));
      assertEquals(List.of(), scene.page.faults());
    }
  }

  @Test
  void anAgentFileLosesItsRoleWithAWorkflowThatWasNeverSaved() {
    try (Scene scene = new Scene(folder, "//- writer.agent.md\n---\ntools: view\n---\n")) {
      assertEquals(List.of(), scene.page.faults());
      Page draft = scene.client.open("untitled:1", WORKFLOW);
      assertEquals(List.of("type-mismatch view"), scene.page.faults());
      draft.close();
      assertEquals(List.of(), scene.page.faults());
    }
  }

  /** The first findings may come before the workflow has been seen. */
  private static void awaitFaults(Page page, List<String> expected) {
    List<String> faults = page.faults();
    assertEquals(expected, faults.isEmpty() ? page.faults() : faults);
  }

  @Test
  void aGuessedInputFileStaysOneWhileItIsEdited() {
    try (Scene scene = beside("my-input.yaml", "topic: owls\ntone: warm\n")) {
      assertEquals(List.of(), scene.page.faults());
      assertTrue(Params.flag(described(scene), "guessed"));
      scene.page.replace("topic:", "a:").replace("tone:", "b:");
      assertTrue(scene.page.faults().contains("missing-key a"));
    }
  }

  @Test
  void anEditToAWorkflowReachesItsOpenInputFile() {
    try (Scene scene = beside("in.yaml", "# flowsight: input-for=flow.yaml\ntopic: owls\n")) {
      assertEquals(List.of(), scene.page.faults());
      scene.client.open(
          scene.path("flow.yaml"), WORKFLOW.replace("tone: {default: dry}", "tone: {}"));
      assertEquals(List.of("missing-key topic"), scene.page.faults());
    }
  }
}
