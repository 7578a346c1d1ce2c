package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class GoflowTest extends LanguageTest {
  @Override
  String project() {
    return """
        name: post
        inputs:
          topic:
            description: What to write about
            default: caching
        agents:
          writer:
            inline:
              prompt: You write.
              tools: [grep]
          critic:
            file: agents/critic.agent.md
        steps:
          - id: draft
            agent: writer
            prompt: "Write about {{inputs.topic}}"
          - id: review
            agent: critic
            depends_on: [draft]
            condition:
              step: draft
              contains: cache
            prompt: |
              Review this:
              {{steps.draft.output}}
          - id: aside
            agent: writer
            prompt: Say hello.
        output:
          steps: [draft, review]
          format: markdown
        //- agents/critic.agent.md
        ---
        name: critic
        description: Finds faults
        ---
        You criticise.
        """;
  }

  @Test
  void completesKeysValuesAndFiles() {
    completes(
        "    prompt: Say hello.\n",
        "    prompt: Say hello.\n    dep‸\n",
        "depends_on",
        "    depends_on: []\n");
    completes("format: markdown", "format: ‸", "json", "format: json\n");
    completes("tools: [grep]", "tools: [‸]", "grep", "tools: [grep]");
    completes(
        "file: agents/critic.agent.md",
        "file: agents/‸",
        "critic.agent.md",
        "file: agents/critic.agent.md\n");
    completes("agent: critic", "agent: ‸", "critic", "agent: critic\n");
    assertEquals("prompt", offers("prompt: Say hello.", "‸").get(0));
  }

  @Test
  void completesDependenciesAndTemplates() {
    completes("depends_on: [draft]", "depends_on: [draft, ‸]", "aside", "[draft, aside]");
    completes("depends_on: [draft]", "depends_on:\n      - ‸", "draft", "      - draft\n");
    completes("step: draft", "step: ‸", "draft", "step: draft\n");
    completes("{{inputs.topic}}", "{{‸}}", "inputs", "{{inputs}}");
    completes("{{inputs.topic}}", "{{inputs.‸}}", "topic", "{{inputs.topic}}");
    completes("{{steps.draft.output}}", "{{steps.‸", "draft", "{{steps.draft");
    completes("{{steps.draft.output}}", "{{steps.draft.‸}}", "output", "{{steps.draft.output}}");
  }

  @Test
  void leavesOutWhatIsOutOfScopeOrWouldCloseACycle() {
    assertEquals(List.of("aside"), offers("id: draft\n", "id: draft\n    depends_on: [‸]\n"));
    assertEquals(List.of("draft"), offers("step: draft", "step: ‸"));
    assertEquals(List.of("aside"), offers("depends_on: [draft]", "depends_on: [draft, ‸]"));
  }

  @Test
  void hover() {
    hovers("inputs.top‸ic", "topic", "What to write about");
    hovers("agent: cri‸tic", "critic", "Finds faults");
    hovers("steps.dra‸ft", "draft", "writer");
    hovers("depen‸ds_on", "depends_on");
  }

  @Test
  void navigatesAndRenames() {
    navigates("id: ⟦draft⟧", "[«draft»", "step: «draft»", "steps.«draft»");
    navigates("⟦topic⟧:", "inputs.«topic»");
    navigates("⟦writer⟧:", "agent: «writer»");
    refusesRename("id: dra‸ft", "review", "already named");
    refusesRename("id: dra‸ft", "first.draft", "first.draft");
  }

  @Test
  void findsAnAgentThatOnlyAFileDeclares() {
    String picture =
        """
        name: post
        steps:
          - {id: a, agent: sco‸ut, prompt: Look.}
        //- .github/agents/scout.agent.md
        ---
        name: scout
        ---
        You look.
        """;
    try (Scene scene = new Scene(folder, picture)) {
      assertTrue(scene.definition().startsWith("scout.agent.md"));
      assertTrue(scene.labels().contains("scout"));
    }
  }

  @Test
  void showsStructure() {
    colours("draft:class", "topic:property");
    mends("agent: critic", "agent: cri‸tc");
    try (Scene scene = new Scene(folder, project())) {
      assertTrue(
          scene.outline().startsWith("topic writer critic draft review aside"), scene.outline());
      assertEquals(List.of("agents/critic.agent.md -> agents/critic.agent.md"), scene.links());
    }
  }
}
