package dev.flowsight.typecheck.structure;

import static dev.flowsight.typecheck.arcaflow.Pictures.withInput;
import static dev.flowsight.typecheck.arcaflow.Pictures.withProperties;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.arcaflow.Pictures;
import dev.flowsight.typecheck.findings.Fixes;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A key at the wrong level, and the fix that moves it. */
class MisplacedKeyTest {
  @Test
  void aDefaultInsideATypeBelongsBesideIt() {
    Pictures.check(
        withProperties(
            """
            tries:
              type:
                type_id: integer
                default: 3
            #   ^^^^^^^ error unknown-key: unknown key "default" in integer; it belongs beside "type"
            """));
    Pictures.offeredFixes(
        withProperties(
            """
            tries:
              type:
                # Enough for a slow disk.
                default: 3 # or more
                type_id: integer # whole
              required: false
            wait: {type: {type_id: float, default: 0.5}}
            """),
        withProperties(
            """
            tries:
              type:
                type_id: integer # whole
              # Enough for a slow disk.
              default: 3 # or more
              required: false
            wait: {type: {type_id: float}, default: 0.5}
            """));
  }

  @Test
  void aKeyMovesBetweenBlockAndFlowStyle() {
    Pictures.offeredFixes(
        withProperties(
            """
            a:
              type: {type_id: string}
              pattern: ^[a-z]{1,3}$ # short
            b:
              type: {type_id: integer, default: 1} # whole
            c:
              description: |
                Two
                lines.
              type: {type_id: bool}
            """),
        withProperties(
            """
            a:
              type: {type_id: string, pattern: '^[a-z]{1,3}$'}
              # short
            b:
              type: {type_id: integer} # whole
              default: 1
            c:
              display:
                description: |
                  Two
                  lines.
              type: {type_id: bool}
            """));
  }

  @Test
  void aKeyThatIsMissedInItsPlaceIsOneFaultWithACertainFix() {
    Pictures.check(
        """
            steps:
              job:
                plugin:
                  deployment_type: image
                src: demo
            #   ^^^ error unknown-key: unknown key "src" in plugin step; it belongs under "plugin"
                input: {}
              other:
                plugin:
                  deployment_type: image
                  src: demo
                  input: {}
            #     ^^^^^ error unknown-key: unknown key "input" in plugin; it belongs beside "plugin"
            """);
    Pictures.fixes(
        withProperties(
            """
            a:
              type:
              type_id: bool
            b:
              type:
                type_id: list
              items:
                type_id: bool
            """),
        withProperties(
            """
            a:
              type:
                type_id: bool
            b:
              type:
                type_id: list
                items:
                  type_id: bool
            """));
  }

  @Test
  void aStepsKeyInsideAPluginsInputKeepsItsTag() {
    Pictures.offeredFixes(
        withInput(
            """
            wait_for: !expr $.steps.first.outputs
            """),
        withInput("{}").replace("\n      {}", " {}")
            + "    wait_for: !expr $.steps.first.outputs\n");
  }

  @Test
  void aKeyMovesInZenflow() {
    Fixture.checkFix(
        "zenflow",
        "Move it under \"loop\"",
        """
            name: release
            steps:
              - maxIterations: 3 # at most
                id: polish
                loop:
                  steps:
                    - id: edit
            """,
        """
            name: release
            steps:
              - id: polish
                loop:
                  steps:
                    - id: edit
                  maxIterations: 3 # at most
            """);
  }

  @Test
  void aKeyMovesInGoflow() {
    Fixture.checkFix(
        "goflow",
        "Move it under \"inline\"",
        """
            name: review
            agents:
              critic:
                inline:
                  prompt: Be strict.
                model: gpt-5
            steps:
              - {id: read, agent: critic, prompt: Read.}
            """,
        """
            name: review
            agents:
              critic:
                inline:
                  prompt: Be strict.
                  model: gpt-5
            steps:
              - {id: read, agent: critic, prompt: Read.}
            """);
  }

  @Test
  void jsonStaysJson() {
    Fixture.checkFix(
        "zenflow",
        "Move it under \"options\"",
        """
            {"name":"release", "maxConcurrency":2, "steps":[{"id":"build"}]}
            """,
        """
            {"name":"release", "options": {"maxConcurrency":2}, "steps":[{"id":"build"}]}
            """);
  }

  @Test
  void aKeyMovesInStepFlow() {
    Fixture.checkFix(
        "stepflow",
        "Move it under \"onError\"",
        """
            steps:
              - id: fetch
                component: /builtin/put_blob
                input: {data: 1, blob_type: data}
                onError: {action: useDefault}
                defaultValue: {blob_id: none}
            output: {$step: fetch}
            """,
        """
            steps:
              - id: fetch
                component: /builtin/put_blob
                input: {data: 1, blob_type: data}
                onError: {action: useDefault, defaultValue: {blob_id: none}}
            output: {$step: fetch}
            """);
  }

  @Test
  void aKeyMovesInJigSpec() {
    Fixture.checkFix(
        "jigspec",
        "Move it under \"config\"",
        """
            pipeline:
              name: summary
              config:
                model: anthropic/claude-haiku-4-5
              temperature: 0.2
              steps:
                - {name: short, action: ai, prompt: Say hello.}
            """,
        """
            pipeline:
              name: summary
              config:
                model: anthropic/claude-haiku-4-5
                temperature: 0.2
              steps:
                - {name: short, action: ai, prompt: Say hello.}
            """);
  }

  @Test
  void aSlippedKeyAboveSeveralIsLeftToTheAuthor() {
    String picture =
        """
            steps:
              job:
                plugin:
                  deployment_type: image
                  src: other
                  input:
                  text: hello
            """;
    assertEquals(List.of(), Fixes.certain(Pictures.fixture(picture).analyze().findings()));
  }
}
