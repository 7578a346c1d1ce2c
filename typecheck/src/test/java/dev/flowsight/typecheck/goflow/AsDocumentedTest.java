package dev.flowsight.typecheck.goflow;

import static dev.flowsight.typecheck.Fixture.candidates;
import static dev.flowsight.typecheck.Fixture.checkFindings;
import static dev.flowsight.typecheck.Fixture.checkFix;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class AsDocumentedTest {
  @Test
  void agentsTemplateIsCheckedForEachStepThatUsesIt() {
    checkFindings(
        "goflow",
        """
        # flowsight: as-documented
        name: review
        agents:
          plain: {inline: {prompt: You write.}}
          critic: {inline: {prompt: "You judge {{steps.draft.output}}"}}
        #                                      ^^^^^^^^^^^^^^^^^^^^^^ hint as-documented: goflow itself fills templates only in a step's prompt
        steps:
          - {id: idea, agent: critic, prompt: Go.}
        #                     ^^^^^^ error missing-dependency: "draft" runs after this step, so its output does not exist yet
          - {id: draft, agent: plain, prompt: Go., depends_on: [idea]}
          - {id: judge, agent: critic, prompt: Go., depends_on: [draft]}
        """);
  }

  @Test
  void memoryAndTruncationAreChecked() {
    checkFindings(
        "goflow",
        """
        # flowsight: as-documented
        name: review
        config:
          shared_memory: {enabled: true, initial_file: notes.md}
        # ^^^^^^^^^^^^^ hint as-documented: goflow itself ignores "shared_memory"
        #                                              ^^^^^^^^ error unreadable-file: cannot read "notes.md": no such file
          truncate: {strategy: line, limit: 0}
        # ^^^^^^^^ hint as-documented: goflow itself ignores "truncate"
        #                      ^^^^ warning invalid-value: "line" is not a strategy, so nothing is truncated
        #                                   ^ warning invalid-value: without a positive limit, nothing is truncated
        agents: {plain: {inline: {prompt: You write.}}}
        steps:
          - {id: idea, agent: plain, prompt: Go.}
        """);
  }

  @Test
  void documentedKeysAndTemplatesComplete() {
    String workflow =
        """
        # flowsight: as-documented
        name: review
        inputs: {tone: {default: dry}}
        agents: {plain: {inline: {prompt: "Be {{inputs.%s}}"}}}
        steps:
          - {id: idea, agent: plain, prompt: Go.}
          - {id: more, agent: plain, prompt: Go., depends_on: [idea], condition: {step: idea, %s: x}}
        """;
    assertEquals(List.of("tone"), candidates("goflow", workflow.formatted("t‸", "equals")));
    assertTrue(candidates("goflow", workflow.formatted("tone", "not‸")).contains("not_equals"));
  }

  @Test
  void fixMovesAnAgentsPromptToWhereGoflowFillsIt() {
    checkFix(
        "goflow",
        """
        name: review
        inputs: {tone: {default: dry}}
        agents:
          writer:
            inline:
              prompt: |
                You write.
                Be {{inputs.tone}}.
              tools: [view]
        steps:
          - {id: idea, agent: writer, prompt: Say "hi".}
          - id: draft
            agent: writer
            prompt: |
              Write it out.
        """,
        """
        name: review
        inputs: {tone: {default: dry}}
        agents:
          writer:
            inline:
              prompt: ""
              tools: [view]
        steps:
          - {id: idea, agent: writer, prompt: "System instructions:\\nYou write.\\nBe {{inputs.tone}}.\\n\\nUser task:\\nSay \\"hi\\"."}
          - id: draft
            agent: writer
            prompt: |
              System instructions:
              You write.
              Be {{inputs.tone}}.

              User task:
              Write it out.
        """);
  }
}
