package dev.flowsight.typecheck.goflow.rules;

import static dev.flowsight.typecheck.Fixture.checkFindings;

import org.junit.jupiter.api.Test;

class MisplacedAgentRuleTest {
  private static final String STEPS =
      """
      steps:
        - {id: draft, agent: writer, prompt: Write.}
        - {id: again, agent: writer, prompt: Write.}
      """;

  @Test
  void aMisspeltKeyTakesTheError() {
    checkFindings(
        "goflow",
        """
        name: x
        agenst:
        #^^^^^ error unknown-key
          writer: {inline: {prompt: You write.}}
        """
            + STEPS);
  }

  @Test
  void aDefinitionThatABlockOfTextHasSwallowed() {
    checkFindings(
        "goflow",
        """
        name: x
        description: |
          Writes.
          writer:
        # ^^^^^^ error unknown-agent: goflow does not find the agent "writer"
            inline: {prompt: You write.}
        """
            + STEPS);
  }

  @Test
  void anAgentThatIsDefinedNowhereMayBeInTheHomeFolder() {
    checkFindings(
        "goflow",
        """
        name: x
        # writer: {file: writer.md}
        steps:
          - {id: draft, agent: writer, prompt: Write.}
        #                      ^^^^^^ warning unknown-agent
        """);
  }
}
