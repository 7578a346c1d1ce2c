package dev.flowsight.typecheck.goflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.goflow.syntax.AgentFile;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Each verdict here is that of goflow itself. */
class AgentFileTest {
  private static final String USER =
      """
      #- flow.yaml
      name: notes
      agents:
        writer:
          file: writer.agent.md
      steps:
        - {id: draft, agent: writer, prompt: Write.}
      """;

  private static String used(String agent) {
    return "#- writer.agent.md\n" + agent + USER;
  }

  private static List<Path> uses(String picture) {
    return new Fixture("goflow", picture)
        .analyze().uses().stream().map(use -> Fixture.FOLDER.relativize(use.file())).toList();
  }

  @Test
  void aSyntaxErrorIsOnItsOwnLineAndTheBodyIsNoYaml() {
    Fixture.checkFindings(
        null,
        used(
            """
        ---
        name: writer
        tools: [view, grep
        #      ^ error yaml-syntax: this "[" is never closed
        ---
        Be brief: really.
          - [no yaml
        """));
  }

  @Test
  void aBadByteIsAFindingOnlyInTheFrontMatter() {
    Fixture fixture = new Fixture(null, used("---\n---\n"));
    Map.of("---\nname: a\n---\ncafé\n", List.of(), "---\nname: café\n---\n", List.of("encoding"))
        .forEach(
            (text, codes) -> {
              FileSource files =
                  new Overlay(
                      Map.of(
                          fixture.file(), Content.of(text.getBytes(StandardCharsets.ISO_8859_1))),
                      fixture.files());
              assertEquals(
                  codes,
                  Workspace.forBatch()
                      .analyze(files, fixture.file(), Request.DEFAULT)
                      .findings()
                      .stream()
                      .map(Finding::code)
                      .toList());
            });
  }

  @Test
  void everyKeyOfTheWrongTypeIsMarked() {
    Fixture.checkFindings(
        null,
        used(
            """
        ---
        tools: Read, Grep
        #      ^^^^^^^^^^ error type-mismatch
        model: [gpt-5, 4.1, 2024-01-01]
        #              ^^^ error type-mismatch: "model" must be a string or a list of strings
        #                   ^^^^^^^^^^ error type-mismatch
        argument-hint: [file]
        #              ^^^^^^ error type-mismatch
        handoffs: [{send: "true"}]
        #                 ^^^^^^ error type-mismatch
        ---
        """));
  }

  @Test
  void aSlipInAKeyIsAWarningAndTheKeysOfOtherProgramsAreNot() {
    Fixture.checkFindings(
        null,
        used(
            """
        ---
        modle: gpt-5
        #^^^^ warning unknown-key: unknown key "modle" in agent file; did you mean "model"?
        prompt: Be brief.
        #^^^^^ warning unknown-key: goflow ignores "prompt"
        color: red
        mcpServers: [github]
        metadata: {a: 1, a: 2}
        hooks: {PreToolUse: [{type: command}]}
        tools: [search/codebase]
        ---
        """));
  }

  @Test
  void frontMatterMustBeOpenedAndClosed() {
    Fixture.checkFindings(
        null,
        used(
            """
        Be brief.
        #^^^^^^^^ error invalid-agent-file: goflow cannot load this file: it has no front matter
        """));
    Fixture.checkFindings(
        null,
        used(
            """
        ---
        #^^ error invalid-agent-file: goflow cannot load this file: its front matter is not closed
        name: writer
        Be brief.
        """));
  }

  @Test
  void aByteOrderMarkIsAFaultOfTheFile() {
    Fixture fixture = new Fixture(null, used(""));
    Content marked = Content.of("\uFEFF---\n---\n".getBytes(StandardCharsets.UTF_8));
    FileSource files = new Overlay(Map.of(fixture.file(), marked), fixture.files());
    assertEquals(
        List.of(
            "1:1-4 error invalid-agent-file: goflow cannot load this file: it must be UTF-8 without a byte order mark"),
        Fixture.describe(
            Workspace.forBatch().analyze(files, fixture.file(), Request.DEFAULT), true));
  }

  @Test
  void onlyTheFrontMatterMustBeUtf8() {
    Path file = Fixture.FOLDER.resolve("a.md");
    Function<String, AgentFile> load =
        text ->
            AgentFile.load(
                new Overlay(
                    Map.of(file, Content.of(text.getBytes(StandardCharsets.ISO_8859_1))), null),
                file);
    assertNull(load.apply("---\nname: a\n---\ncafé\n").fault());
    assertNotNull(load.apply("---\nname: café\n---\n").fault());
  }

  @Test
  void aFixLeavesTheBodyAsItIs() {
    Fixture.checkFix(
        null, used("---\ntools: view\n---\nBe brief.\n"), "---\ntools: [view]\n---\nBe brief.\n");
  }

  @Test
  void withoutAWorkflowTheFileIsSomeoneElses() {
    Analysis alone =
        new Fixture(null, "#- .github/agents/a.agent.md\n---\ntools: Read, Grep\n---\n").analyze();
    assertNull(alone.companion());
    assertEquals(List.of(), alone.findings());
  }

  @Test
  void keysAndToolsAreOfferedAndExplained() {
    assertTrue(
        Fixture.candidates(null, used("---\nname: a\nto‸: x\n---\n"))
            .containsAll(List.of("tools", "model")));
    assertTrue(
        Fixture.candidates(null, used("---\ntools: [view, g‸]\n---\n"))
            .containsAll(List.of("grep", "glob")));
    assertEquals(
        "The tools it may use. With none, it may use all.\n\nOptional.",
        new Fixture(null, used("---\nto‸ols: []\n---\n")).probe().descriptions().get(0).doc());
  }

  @Test
  void theAgentsBesideItAreOfferedForAHandoff() {
    String picture =
        used("---\nhandoffs: [{agent: c‸}]\n---\n")
            + "#- critic.md\n---\n---\n#- README.md\nHello\n";
    assertEquals(List.of("critic", "writer"), Fixture.candidates(null, picture));
  }

  @Test
  void aWorkflowUsesTheFilesThatGoflowLoadsForIt() {
    String files =
        """
        #- .git/HEAD
        #- flows/.github/agents/README.md
        #- flows/.github/agents/near.md
        ---
        ---
        #- .claude/agents/far.md
        ---
        tools: Read, Grep
        ---
        """;
    String workflow = "#- flows/w.yaml\nname: n\nsteps: [{id: s, agent: %s, prompt: p}]\n";
    Path readme = Path.of("flows/.github/agents/README.md");
    Path near = Path.of("flows/.github/agents/near.md");
    assertEquals(List.of(readme, near), uses(workflow.formatted("near") + files));
    assertEquals(
        List.of(readme, near, Path.of(".claude/agents/far.md")),
        uses(workflow.formatted("far") + files));
  }
}
