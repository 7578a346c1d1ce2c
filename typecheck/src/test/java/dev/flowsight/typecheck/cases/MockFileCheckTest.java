package dev.flowsight.typecheck.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.Fixture;
import java.util.List;
import org.junit.jupiter.api.Test;

class MockFileCheckTest {
  private static final String NOTES =
      """
      #- flow.yaml
      name: notes
      agents: {writer: {inline: {prompt: Be brief.}}}
      steps: [{id: draft, agent: writer, prompt: Write.}]
      """;

  private static String picture(String mocks) {
    return "#- chosen.yaml\n# flowsight: mocks-for=flow.yaml\n" + mocks + NOTES;
  }

  @Test
  void aFileThatOnlyItsNameGivesAwayGetsWarnings() {
    Fixture.checkFindings(
        null,
        """
        #- mocks.yaml
        steps:
          darft: {outpt: Hello}
        # ^^^^^ warning unknown-step: no step is named "darft"; did you mean "draft"?
        #         ^^^^^ warning unknown-key: a mock has no key "outpt"; did you mean "output"?
        """
            + NOTES);
  }

  @Test
  void whatARunRefusesIsAnError() {
    Fixture.checkFindings(
        null,
        picture(
            """
        draft: {outputId: error}
        #       ^^^^^^^^ error unknown-key: a mock has no key "outputId"
        draft: []
        #^^^^ error duplicate-key: step "draft" has two mocks
        #      ^^ error type-mismatch
        """));
    Fixture.checkFindings(
        null,
        picture(
            """
        steps: [draft]
        #      ^^^^^^^ error type-mismatch: mocks must be a mapping
        """));
  }

  @Test
  void toolCallsAreTyped() {
    Fixture.checkFindings(
        null,
        picture(
            """
        draft:
          calls:
            - {tool: write_memory, arguments: {entry: Found.}}
            - {arguments: {}}
        #      ^^^^^^^^^ error missing-key
        """));
  }

  @Test
  void theOuterKeyIsOfferedWhileItCanStandAlone() {
    assertEquals(List.of("steps", "draft"), Fixture.candidates(null, picture("s‸: {}\n")));
    assertEquals(List.of("draft"), Fixture.candidates(null, picture("steps: {s‸: {}}\n")));
  }

  @Test
  void keysAndStepIdsAreExplained() {
    assertEquals(
        "step draft",
        new Fixture(null, picture("steps: {dr‸aft: {}}\n"))
            .probe()
            .descriptions()
            .get(0)
            .heading());
    assertTrue(
        new Fixture(null, picture("draft: {del‸ay: 1s}\n"))
            .probe()
            .descriptions()
            .get(0)
            .doc()
            .startsWith("How long the call takes"));
  }
}
