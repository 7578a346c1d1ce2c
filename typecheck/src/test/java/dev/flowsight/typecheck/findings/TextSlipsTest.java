package dev.flowsight.typecheck.findings;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.typecheck.Fixture;
import org.junit.jupiter.api.Test;

class TextSlipsTest {
  /** A "~" stands for a no-break space, and a "¦" for a zero-width one. */
  private static void check(String dialect, String picture) {
    String real = picture.replace('~', '\u00A0').replace('¦', '\u200B');
    Fixture.checkFindings(dialect, real);
    Fixture fixture = new Fixture(dialect, real);
    assertEquals(
        fixture.text(),
        Fixes.applyAll(fixture.text(), text -> fixture.analyze(text).findings()).text(),
        "--fix must leave these to the author");
  }

  @Test
  void zenflow() {
    check(
        "zenflow",
        """
        name: t
        steps:
          - id: a
            instructions: Summarise issue #42 and propose a fix.
        #                                 ^^^^^^^^^^^^^^^^^^^^^^ warning cut-text: YAML reads this as a comment, so the value is only "Summarise issue"
          - id: b
            instructions: #1 rule: be brief
        #                 ^^^^^^^^^^^^^^^^^ warning cut-text: YAML reads this as a comment, so the value is empty
          - id: c
            instructions: Count the
              lines and the # of words
        #                   ^^^^^^^^^^ warning cut-text
            model: “small”
        #          ^^^^^^^ warning curly-quotes
          - id: d
            instructions: “@task.md”
        #                 ^^^^^^^^^^ warning curly-quotes
        """);
  }

  @Test
  void goflow() {
    check(
        "goflow",
        """
        name: summary
        inputs: {topic: {default: sales}}
        agents: {writer: {inline: {prompt: You write.}}}
        steps:
          - id: draft
            agent: writer
            prompt: "Write about {{~inputs.topic}} and {{inputs.to¦pic}}"
        #                        ^^^^^^^^^^^^^^^^^ warning literal-template: this template is not filled, because it holds a no-break space, U+00A0
        #                                              ^^^^^^^^^^^^^^^^^ warning literal-template: this template is not filled, because it holds a zero-width space, U+200B
          - id: polish
            agent: writer
            depends_on: [draft]
            prompt: Post it in #general
        #                      ^^^^^^^^ warning cut-text
            condition: {step: draft, contains: “ALL GOOD”}
        #                                      ^^^^^^^^^^ warning curly-quotes
            model: small¦
        #          ^^^^^^ warning invisible-character
        """);
  }

  @Test
  void jigspec() {
    check(
        "jigspec",
        """
        pipeline:
          name: t
          steps:
            - name: ask
              action: human/input
              message: Close ticket #7?
        #                           ^^^ warning cut-text
            - name: act
              action: ai
              prompt: "Act on {{~ask.text }}"
        #                     ^^^^^^^^^^^^^^ warning literal-template: this template is not filled, because
              when: {file: "{{ ask.text }}", value: ‘yes’}
        #                                           ^^^^^ warning curly-quotes
            - name: also
              action: ai
              prompt: p
              when: {file: "{{ ask.text }}", value: “go on”}
        #                                           ^^^^^^^ warning curly-quotes
        """);
  }

  @Test
  void arcaflow() {
    check(
        "arcaflow",
        """
        version: v0.2.0
        input: {root: Input, objects: {Input: {id: Input, properties: {}}}}
        steps:
          draft:
            plugin: {deployment_type: image, src: “example.com/greeter:1.0”}
        #                                         ^^^^^^^^^^^^^^^^^^^^^^^^^ warning curly-quotes
            input:
              greeting: Welcome to room #4
        #                               ^^ warning cut-text
        outputs:
          success: !expr $.steps.draft.outputs.success
        """);
  }

  @Test
  void stepflow() {
    check(
        "stepflow",
        """
        schema: https://stepflow.org/schemas/v1/flow.json
        steps:
          - id: ask
            component: /python/ask
            input:
              path: “notes.txt”
        #           ^^^^^^^^^^^ warning curly-quotes
              label: Issue #42
        #                  ^^^ warning cut-text
        output: {$step: ask}
        """);
  }

  @Test
  void commentsAndQuotationsAreLeftAlone() {
    check(
        "zenflow",
        """
        name: t #short
        description: Sorts the mail # by sender
        steps:
          - id: a #1
            instructions: “To be or not to be”
            retries: 2 #flaky
            timeout: 30s #30 is plenty
            model: small #cheap
          - id: b
            dependsOn: [a] #first
            condition: steps.a.status == "completed" #only then
            instructions: "Fix issue #42" #soon
          - id: c
            instructions: Write in C# and say~why #TODO shorten
          - id: d
            model: "“small”"
            instructions: |
              Fix issue #42
        """);
  }

  @Test
  void aFaultThatHasItsFindingGetsNoSecond() {
    Fixture.checkFindings(
        "zenflow",
        """
        name: t
        steps:
          - {id: a, instructions: Hi}
          - {id: b, instructions: Hi, dependsOn: [“a”]}
        #                                         ^^^ error unknown-step
        """);
  }

  @Test
  void theFixKeepsEveryCharacter() {
    Fixture.checkFix(
        "zenflow",
        "Put the whole text in quotes",
        """
        name: t
        steps:
          - id: a
            instructions: Read C:\\log for "issue #42": why?
        """,
        """
        name: t
        steps:
          - id: a
            instructions: "Read C:\\\\log for \\"issue #42\\": why?"
        """);
  }
}
