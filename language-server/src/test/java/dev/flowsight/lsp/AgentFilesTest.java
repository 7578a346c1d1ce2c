package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AgentFilesTest {
  private static final String PROJECT =
      """
      name: daily
      steps:
        - {id: one, agent: «scr‸ibe», prompt: p}
        - {id: two, agent: critic, prompt: p}
      //- weekly.yaml
      name: weekly
      steps: [{id: one, agent: «scribe», prompt: p}]
      //- .github/agents/notes.agent.md
      ---
      name: ⟦scribe⟧
      ---
      //- .github/agents/critic.md
      ---
      ---
      """;

  @TempDir Path folder;

  @Test
  void aDiscoveredAgentIsFoundAndRenamedInItsFileAndEveryWorkflow() {
    try (Scene scene = new Scene(folder, PROJECT)) {
      scene.checkNavigation();
    }
  }

  @Test
  void itCannotTakeAnotherAgentsName() {
    try (Scene scene = new Scene(folder, PROJECT)) {
      assertTrue(scene.renameRefusal("critic").contains("would mean something else"));
      assertTrue(scene.renameRefusal("a: b").contains("a name there must"));
    }
  }
}
