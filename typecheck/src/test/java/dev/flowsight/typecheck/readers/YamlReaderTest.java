package dev.flowsight.typecheck.readers;

import static dev.flowsight.typecheck.Fixture.checkFindings;
import static dev.flowsight.typecheck.Fixture.checkFix;
import static dev.flowsight.typecheck.Fixture.checkOfferedFixes;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.Fixture;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class YamlReaderTest {
  private static final String STEP = "name: t\nsteps:\n  - id: a\n";

  @Test
  void aLineThatHoldsOnlyATab() {
    String step = "    agent: a\n    prompt: Hello.\n";
    String head = "name: t\nagents:\n  a: {inline: {prompt: You help.}}\nsteps:\n  - id: s\n";
    assertEquals(
        List.of("6:1-2 error yaml-syntax: the engine's YAML reader refuses a tab here; use spaces"),
        Fixture.describe(new Fixture("goflow", head + "\t\n" + step).analyze(), false));
    checkFix("goflow", head + "\t\n" + step, head + "\n" + step);
  }

  @Test
  void tabsAfterADashAndBeforeAComment() {
    checkFix(
        "zenflow",
        "name: t\n\t# one\nsteps:\n  - id: a\n    dependsOn:\n      -\tb\n  - id: b\n",
        "name: t\n # one\nsteps:\n  - id: a\n    dependsOn:\n      - b\n  - id: b\n");
  }

  @Test
  void aTabThatOpensABlockIsKept() {
    checkFix(
        "zenflow",
        STEP + "    instructions: |\n      \tindented\n",
        STEP + "    instructions: |2\n      \tindented\n");
  }

  @Test
  void aTabMayFollowTheIndentationOfPlainText() {
    var analysis =
        new Fixture("zenflow", STEP + "    instructions: Sales\n      \tand costs\n").analyze();
    assertEquals(List.of(), analysis.findings());
    assertEquals(
        Optional.of("Sales and costs"),
        analysis.document().root().items("steps").get(0).text("instructions"));
  }

  @Test
  void aQuestionMarkInBrackets() {
    checkFindings(
        "zenflow",
        """
        name: t
        steps:
          - id: a
            instructions: Why? How?
            loop:
              forEach: [Why?, "How?", it's a?b?c]
        #                  ^ error yaml-syntax: the engine's YAML reader refuses a "?" in unquoted text
        #                                   ^ error yaml-syntax
        """);
    checkFix(
        "zenflow",
        STEP + "    loop: {forEach: [Why?, it's ok?]}\n",
        STEP + "    loop: {forEach: ['Why?', 'it''s ok?']}\n");
  }

  @Test
  void escapesThatJsonWritersEmit() {
    checkFix(
        "zenflow",
        STEP + "    instructions: \"a\\/b \\\\/ \\ud83d\\ude80\"\n",
        STEP + "    instructions: \"a/b \\\\/ \ud83d\ude80\"\n");
    checkFindings(
        "zenflow",
        """
        #- flow.json
        {"name": "t", "steps": [{"id": "a", "instructions": "a\\/b \\ud83d\\ude80"}]}
        """);
  }

  @Test
  void onlyGoYamlKnowsAnEscapedApostrophe() {
    var analysis =
        new Fixture("zenflow", STEP + "    instructions: \"Don\\'t \\\\'guess\"\n").analyze();
    assertEquals(List.of(), analysis.findings());
    assertEquals(
        Optional.of("Don't \\'guess"),
        analysis.document().root().items("steps").get(0).text("instructions"));
    checkFix(
        "stepflow",
        "name: \"it\\'s\"\ndescription: a\\'b\nsteps: []\noutput: 1\n",
        "name: \"it's\"\ndescription: a\\'b\nsteps: []\noutput: 1\n");
  }

  @Test
  void aWindowsPathInDoubleQuotes() {
    checkFindings(
        "zenflow",
        """
        name: t
        steps:
          - id: a
            instructions: "See C:\\Programs"
        #                        ^^ warning yaml-misread: the engine's YAML reader reads \\L and \\P
        """);
  }

  @Test
  void directives() {
    checkFix("zenflow", "%YAML 1.2\n---\n" + STEP, "---\n" + STEP);
    checkFindings("zenflow", "%YAML 1.1\n---\n" + STEP);
    checkFindings("stepflow", "%YAML 1.2\n---\nsteps: []\noutput: 1\n");
  }

  @Test
  void aPastedLineSeparator() {
    checkFix(
        "zenflow",
        STEP + "    instructions: |\n      One.\u2028Two.\n",
        STEP + "    instructions: |\n      One.\n      Two.\n");
  }

  @Test
  void aBrokenSecondDocumentIsNeverRead() {
    checkFindings(
        "zenflow",
        """
        name: t
        steps:
          - id: a
        ---
        notes: [unfinished
        #^^^^ warning ignored-document
        """);
  }

  @Test
  void anAnchorIsRenamedWithItsAliases() {
    checkFix(
        "zenflow",
        STEP + "    instructions: &größe One.\n  - {id: b, instructions: *größe }\n",
        STEP + "    instructions: &gr__e One.\n  - {id: b, instructions: *gr__e }\n");
  }

  @Test
  void mergesAndTagsThatGoYamlCannotApply() {
    checkFindings(
        "goflow",
        """
        name: t
        agents:
          a: {inline: {prompt: You help.}}
        steps:
          - <<: {id: s}
            <<: {agent: a}
        #   ^^ error yaml-syntax: the engine's YAML reader refuses a second "<<"
            prompt: !!null Hello.
        #           ^^^^^^ error yaml-syntax: the engine's YAML reader refuses a value that is not
        """);
    checkFix(
        "zenflow",
        "Merge them under one key",
        "name: t\nsteps:\n  - &a {id: a}\n  - <<: *a\n    <<: {retries: 1}\n    id: b\n",
        "name: t\nsteps:\n  - &a {id: a}\n  - <<: [{retries: 1}, *a]\n    id: b\n");
  }

  @Test
  void stepflowRefusesATagInAValue() {
    checkFindings(
        "stepflow",
        """
        description: !important Mind this.
        steps:
          - id: a
            component: /builtin/noop
            input: {text: !include a.txt, count: !!str 1}
        #                 ^^^^^^^^ error unknown-tag
        output: {$step: a}
        """);
  }

  @Test
  void anAgentFilesFrontMatter() {
    var findings =
        new Fixture(
                "goflow",
                "name: t\nagents:\n  a: {file: a.md}\nsteps:\n  - {id: s, agent: a, prompt: Hi}\n"
                    + "#- a.md\n---\nname: a\n\t\nmodel: m\n---\nYou help.\n")
            .analyze()
            .errors();
    assertEquals(1, findings.size());
    assertTrue(
        findings.get(0).message().contains("line 3: the engine's YAML reader refuses a tab"),
        findings.toString());
  }

  @Test
  void itemsThatGoYamlChanges() {
    String items = "    instructions: Report.\n    loop:\n      forEach: [%s, 1_000, 0.00001]\n";
    checkOfferedFixes(
        "zenflow",
        STEP + items.formatted("2026-01-31, {zip: 010}"),
        STEP + items.formatted("'2026-01-31', {zip: '010'}"));
  }

  @Test
  void zenflowDropsAZeroWidthSpaceFromAnId() {
    var analysis =
        new Fixture("zenflow", "name: t\nsteps:\n  - id: a\u200b\n  - {id: b, dependsOn: [a]}\n")
            .analyze();
    assertEquals(List.of(), analysis.errors());
  }
}
