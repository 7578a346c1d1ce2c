package dev.flowsight.typecheck.goflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.goflow.syntax.AgentFile;
import dev.flowsight.typecheck.goflow.values.AgentSearch;
import dev.flowsight.typecheck.names.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GoflowAgentsTest {
  private static final String DISCOVERED =
      """
      #- .git/HEAD
      #- .github/agents/notes.agent.md
      ---
      name: scribe
      description: Takes notes
      ---
      #- .claude/agents/coder.md
      ---
      tools: ["Read, Grep", WebFetch]
      model: [m1, m2]
      ---

      You code.
      #- .claude/agents/scribe.md
      ---
      ---
      #- extra/critic.md
      ---
      ---
      """;

  private static String fault(String text) {
    Path file = Path.of("/a.md");
    return AgentFile.load(Overlay.of(file, text, null), file).fault();
  }

  @Test
  void frontMatterLoadsAsInGo() {
    assertNull(fault("--- \r\nname: 7\r\nunknown: [1]\r\n---\r\nBody"));
    assertEquals("its front matter is not closed by a line of ---", fault("---\nname: a\n"));
    assertEquals(
        "line 2: \"model\" must be a string or a list of strings", fault("---\nmodel: 4.1\n---"));
    assertEquals("line 3: the key \"name\" is repeated", fault("---\nname: a\nname: b\n---"));
    assertEquals("line 2: expected a mapping, found a list", fault("---\nhooks: [a]\n---"));
    assertTrue(fault("---\ndescription: Use when: always\n---").startsWith("line 2: "));
  }

  @Test
  void aByteOrderMarkHidesTheFrontMatter(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.md"), "\uFEFF---\n---\n");
    assertEquals(
        "it must be UTF-8 without a byte order mark", AgentFile.load(Disk.FILES, file).fault());
    assertNull(AgentFile.load(Disk.FILES, Files.writeString(file, "---\r\n---\r\né")).fault());
  }

  @Test
  void discoveryHasPrioritiesAndMapsClaudesTools() {
    var found =
        AgentSearch.from(
                new Fixture("goflow", DISCOVERED).files(), Fixture.FOLDER, null, List.of("extra"))
            .agents();
    assertEquals(Set.of("scribe", "coder", "critic"), found.keySet());
    assertEquals("Takes notes", found.get("scribe").description());
    assertEquals(List.of("view", "grep", "WebFetch"), found.get("coder").tools());
    assertEquals(List.of("m1", "m2"), found.get("coder").models());
    assertEquals("You code.\n", found.get("coder").prompt());
  }

  @Test
  void agentsAreFoundUpToTheRepositorysRoot() {
    Fixture.checkFindings(
        "goflow",
        """
        #- flows/daily.yaml
        name: n
        config: {agent_search_paths: [extra]}
        steps:
          - {id: one, agent: scribe, prompt: p}
          - {id: two, agent: critic, prompt: p}
          - {id: three, agent: codre, prompt: p}
        #                      ^^^^^ warning unknown-agent: no agent is named "codre"; did you mean "coder"?
        """
            + DISCOVERED);
  }

  @Test
  void evenAnEmptyAgentsMapShutsDiscoveryOut() {
    Fixture.checkFindings(
        "goflow",
        """
        name: n
        agents: {}
        steps: [{id: one, agent: scribe, prompt: p}]
        #                        ^^^^^^ error unknown-agent: no agent is named "scribe" under "agents"
        """
            + DISCOVERED);
  }

  @Test
  void aStrayReadmeStopsEveryWorkflow() {
    String picture =
        """
        name: n
        agents: {a: {inline: {}}}
        #^^^^^ %s invalid-agent-file
        steps: [{id: one, agent: a, prompt: p}]
        #- .git/HEAD
        #- .github/agents/README.md
        Our agents.
        """;
    Fixture.checkFindings("goflow", picture.formatted("error"));
    Fixture.checkFindings("goflow", "#- flows/daily.yaml\n" + picture.formatted("warning"));
  }

  @Test
  void aDeclaredAgentNeedsExactlyOneSource() {
    Fixture.checkFindings(
        "goflow",
        """
        name: n
        agents:
          none: {file: ""}
        # ^^^^ error missing-key
          both: {file: a.md, inline: {}}
        #                    ^^^^^^ warning conflicting-keys
          filled: {file: b.md}
        #                ^^^^ warning literal-template
        steps: [{id: one, agent: both, prompt: p}]
        #- a.md
        ---
        ---
        #- b.md
        ---
        ---
        You teach {{inputs.language}}.
        """);
  }

  @Test
  void aDiscoveredAgentIsOfferedDescribedAndLinked() {
    String picture = "name: n\nsteps: [{id: one, agent: scr‸ibe, prompt: p}]\n" + DISCOVERED;
    assertEquals(List.of("coder", "scribe"), Fixture.candidates("goflow", picture));
    Fixture fixture = new Fixture("goflow", picture);
    assertEquals("notes.agent.md\n\nTakes notes", fixture.probe().descriptions().get(0).doc());
    assertEquals(
        new Place(Fixture.FOLDER.resolve(".github/agents/notes.agent.md"), new Span(10, 16)),
        fixture.analyze().model().links().get(0).target());
  }
}
