package dev.flowsight.typecheck.zenflow.check;

import static dev.flowsight.typecheck.Fixture.checkFindings;
import static dev.flowsight.typecheck.Fixture.checkFix;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.flowsight.typecheck.Fixture;
import org.junit.jupiter.api.Test;

class LoaderRulesTest {
  @Test
  void whatTheLoaderForgives() {
    checkFindings(
        "zenflow",
        """
        name: 2026
        version: 1
        options: {onStepFailure: "", timeout: 0s, maxRetries: ~}
        steps:
          -
          - id: no
            agent: ""
            condition: true
            dependsOn: [~]
            instructions: 'Reply with {{"a": 1}}, @me, $5 and ${HOME}.'
          - {id: b, include: sub.yaml, contextFiles: [], model: ""}
          - id: c
            loop: {forEach: [1], delay: 0s, steps: [{id: Upper}, {id: no, dependsOn: [Upper]}]}
        #- sub.yaml
        name: sub
        steps: [{id: a}]
        """);
  }

  @Test
  void whatItRefuses() {
    checkFindings(
        "zenflow",
        """
        name: x
        agents:
          nobody:
        # ^^^^^^ error missing-key
          odd:
            description: d
            tools: []
        #          ^^ warning ineffective-value
            disallowedTools: [bsah, files__read]
        #                     ^^^^ warning unknown-tool
            resultSchema: {required: true}
        #                  ^^^^^^^^ error type-mismatch
        steps:
          - id: a
            agent: odd
            timeout: 30
        #            ^^ error invalid-value
            retries: 1.7
        #            ^^^ warning invalid-value
            condition: ""
        #               ^ error expression-syntax: the expression is empty
          - id: b
            loop: {forEach: 5}
        #                   ^ error type-mismatch
          - id: c
            loop: {forEach: [1], delay: 1s}
        #                        ^^^^^ error conflicting-keys
          - id: d
        #   ^^ error missing-key: the key "tool" is missing
            toolInput: {}
          - id: e
            instructions: Use ${steps.a.content}.
        #   ^^^^^^^^^^^^ warning ignored-key
        #                     ^^^^^^^^^^^^^^^^^^ warning literal-template
            loop:
              maxIterations: 1
              steps: [{id: f, retries: -1}]
        #                              ^^ error invalid-value
          - id: g
            tool: read
            toolInput: {file: a.txt}
        #   ^^^^^^^^^ warning missing-key
        #               ^^^^ warning unknown-key
        """);
  }

  @Test
  void jsonIsStricterButIgnoresCase() {
    checkFindings(
        "zenflow",
        """
        #- flow.json
        {"Name": "x", "steps": [
          {"id": "a", "retries": 1.0},
        #                        ^^^ error type-mismatch
          {"id": "b", "dependson": ["a"], "instructions": 5, "timeout": null},
        #                                                 ^ error type-mismatch
        #                                                               ^^^^ error invalid-value
          {"id": "c", "condition": "steps.b.content != ''", 'DependsOn': ["b"]}]}
        #                                                   ^ error json-syntax
        """);
    checkFix(
        "zenflow",
        "#- flow.json\n{\"name\": \"x\", \"steps\": [{\"id\": \"a\"},\n]}\n",
        "{\"name\": \"x\", \"steps\": [{\"id\": \"a\"}\n]}\n");
  }

  @Test
  void filesAreFollowed() {
    checkFindings(
        "zenflow",
        """
        name: x
        steps:
          - id: a
            instructions: "@one.md"
        #                   ^^^^^^ error unreadable-file: cannot read "one.md": it leads to "@one.md"
          - id: b
            instructions: Write report.md
            contextFiles: [../up.md]
        #                  ^^^^^^^^ warning unreadable-file
          - id: c
            dependsOn: [b]
            instructions: "@${KIND}.md"
            contextFiles: [report.md]
          - id: d
            agent: raeder
        #          ^^^^^^ error unknown-agent
        agents:
          reader: {description: d, tools: [files, files__list]}
        #- one.md
        @two.md
        #- two.md
        @one.md
        #- .zenflow/settings.json
        {"mcpServers": {"files": {}}}
        """);
  }

  @Test
  void includesAreCheckedAcrossFiles() {
    checkFindings(
        "zenflow",
        """
        name: x
        includes: {sub: sub.yaml}
        steps:
          - {id: a, include: sub}
          - id: b
            dependsOn: [a]
            condition: steps.a.result.innerSteps['a.onee'].content != '' && steps.a.result.v > 1
        #                                         ^^^^^^ warning unknown-field
          - {id: c, include: bad.yaml}
        #                    ^^^^^^^^ error broken-include
          - {id: d, include: workflow.yaml}
        #                    ^^^^^^^^^^^^^ error recursive-include
          - {id: e, include: sbu}
        #                    ^^^ error unknown-include
        #- sub.yaml
        name: sub
        agents: {s: {description: d, resultSchema: {properties: {v: {type: number}}}}}
        steps: [{id: one, agent: s}]
        #- bad.yaml
        steps: [{id: one}]
        """);
  }

  @Test
  void theSixthLevelOfIncludesFails() {
    for (int levels : new int[] {5, 6}) {
      StringBuilder picture = new StringBuilder();
      for (int i = 0; i < levels; i++) {
        picture.append(
            "#- %d.yaml\nname: x\nsteps: [{id: a, include: %d.yaml}]\n".formatted(i, i + 1));
      }
      picture.append("#- %d.yaml\nname: x\nsteps: [{id: a}]\n".formatted(levels));
      assertEquals(
          levels - 5, new Fixture("zenflow", picture.toString()).analyze().errors().size());
    }
  }

  @Test
  void fixes() {
    String files = "#- sub.yaml\nname: s\nsteps: [{id: a}]\n#- task.md\nOne.\n\n  Two.\n";
    Fixture.checkOfferedFixes(
        "zenflow",
        """
        name: x
        version: 0
        includes: {sub: sub.yaml}
        steps:
          - id: a
            prompt: Go.
            timeout: 1.5h
            contextFiles: ["@task.md"]
          - id: b
            depends_on: a
            loop:
              forEach: "['x', 2]"
              steps:
                - id: first
                  instructions: "@task.md"
                - {id: second, instructions: "@task.md"}
                - {id: third, include: sub}
        """
            + files,
        """
        name: x
        version: 1
        includes: {sub: sub.yaml}
        steps:
          - id: a
            instructions: Go.
            timeout: 90m
            contextFiles: ["task.md"]
          - id: b
            dependsOn: [a]
            loop:
              forEach: ["x", 2]
              steps:
                - id: first
                  instructions: |
                    One.

                      Two.
                - {id: second, instructions: "One.\\n\\n  Two.\\n"}
                - {id: third, include: "sub.yaml"}
        """);
    checkFix(
        "zenflow",
        "Remove it",
        "name: a\u202Eb\nsteps: [{id: a}]\n",
        "name: ab\nsteps: [{id: a}]\n");
  }

  @Test
  void recognition() {
    assertEquals(
        "zenflow",
        dialectOf("name: x\nsteps:\n  - id: a\n    instructions: Go.\n    depends_on: [b]\n"));
    assertEquals(
        "zenflow", dialectOf("name: x\nsteps:\n  - {id: a, tool: read, toolInput: {path: a}}\n"));
    assertEquals(
        "zenflow",
        dialectOf(
            "# yaml-language-server: $schema=https://zenflow.sh/spec/v1/schema.json\nname: x\nsteps: [{id: a}]\n"));
    assertNull(dialectOf("name: x\nsteps: [{id: a}]\n"));
    assertNull(dialectOf("steps:\n  - {id: a, run: make, dependsOn: [b]}\n"));
    assertNull(dialectOf("steps:\n  - {id: a, script: make, condition: succeeded()}\n"));
  }

  private static String dialectOf(String text) {
    return new Fixture(null, text).analyze().dialect();
  }
}
