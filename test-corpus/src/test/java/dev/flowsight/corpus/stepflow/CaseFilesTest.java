package dev.flowsight.corpus.stepflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** NAME.test.yaml beside a workflow. For each other language, one case holds and one does not. */
class CaseFilesTest {
  @TempDir Path folder;

  private void check(String name, String workflow, String cases, String difference) {
    Flowsight.write(folder, name + ".yaml", workflow);
    Flowsight.write(folder, name + ".test.yaml", cases);
    String out = Flowsight.call(folder, "test", name + ".yaml").out();
    assertTrue(
        out.startsWith("ok ") && out.contains(difference) && out.endsWith("\n1 passed, 1 failed\n"),
        out);
    assertEquals(out, Flowsight.call(folder, "test").out());
  }

  @Test
  void arcaflow() {
    check(
        "probe",
        """
        version: v0.2.0
        input:
          root: Input
          objects:
            Input: {id: Input, properties: {host: {type: {type_id: string}}}}
        steps:
          ping:
            plugin: {deployment_type: image, src: lab/ping:1}
            input: {host: !expr $.input.host}
        outputs:
          success: {host: !expr $.input.host, ms: !expr $.steps.ping.outputs.success.ms}
        """,
        """
        mocks: {ping: {output: {ms: 4}}}
        cases:
          - {name: holds, input: {host: a}, expect: {outputId: success, output: {host: a, ms: 4}}}
          - {name: does not, input: {host: a}, expect: {output: {ms: 5}}}
        """,
        "output.ms: expected 5, got 4");
  }

  @Test
  void goflow() {
    check(
        "digest",
        """
        name: digest
        agents: {writer: {inline: {prompt: You write.}}}
        steps:
          - {id: check, agent: writer, prompt: Answer PASS or FAIL.}
          - {id: explain, agent: writer, prompt: 'Why?', depends_on: [check], condition: {step: check, contains: FAIL}}
        """,
        """
        cases:
          - {name: holds, mocks: {check: {output: PASS}}, expect: {steps: {explain: skipped}}}
          - {name: does not, mocks: {check: {output: FAIL}}, expect: {steps: {explain: skipped}}}
        """,
        "steps.explain: expected \"skipped\", got \"completed\"");
  }

  @Test
  void jigspec() {
    check(
        "reply.pipe",
        """
        pipeline:
          name: reply
          steps: [{name: draft, action: ai, prompt: Draft a reply.}]
          output: "{{ draft.text }}"
        """,
        """
        cases:
          - {name: holds, mocks: {draft: {output: Thanks.}}, expect: {output: Thanks.}}
          - {name: does not, mocks: {draft: {error: overloaded}}, expect: {output: Thanks.}}
        """,
        "status: expected \"completed\", got \"failed\"");
  }

  @Test
  void zenflow() {
    check(
        "ship",
        """
        name: ship
        agents: {builder: {description: Builds.}}
        steps:
          - {id: build, agent: builder, instructions: Build it.}
          - {id: ship, agent: builder, instructions: Ship it., dependsOn: [build]}
        """,
        """
        cases:
          - {name: holds, mocks: {build: {error: no compiler}}, expect: {status: failed, steps: {build: failed}}}
          - {name: does not, args: for Linux, expect: {error: no compiler}}
        """,
        "status: expected \"failed\", got \"completed\"");
  }

  private Flowsight.Result test(String cases, String... more) {
    Flowsight.write(
        folder,
        "flow.yaml",
        """
        name: notes
        steps:
          - {id: draft, instructions: Write.}
          - {id: rounds, loop: {maxIterations: 1, steps: [{id: polish, instructions: Polish.}]}}
        """);
    Flowsight.write(folder, "flow.test.yaml", cases);
    return Flowsight.call(folder, more.length == 0 ? new String[] {"test"} : more);
  }

  @Test
  void aMockThatNoStepUsesIsToldOfOnce() {
    Flowsight.Result result =
        test(
            """
        mocks: {darft: {output: Hello}, rounds: {output: Done}}
        cases: [{name: a}, {name: b}]
        """);
    assertEquals(0, result.exit());
    assertEquals(
        """
        warning[unknown-step]: no step is named "darft"; did you mean "draft"?
          --> flow.test.yaml:1:9
        warning[ignored-key]: "rounds" only runs other steps, so its mock is not used
          --> flow.test.yaml:1:33
           = help: mock "rounds.0.polish"
        """,
        result.err());
  }

  @Test
  void aRunTellsOfTheWarningsOfItsMockFile() {
    Flowsight.write(folder, "chosen.yaml", "draft: {result: {done: true}}\n");
    Flowsight.Result result = test("cases: []\n", "run", "flow.yaml", "--mock-file", "chosen.yaml");
    assertEquals(0, result.exit());
    assertTrue(
        result.err().contains("the step \"draft\" takes no \"result\" from its mock"),
        result.err());
  }

  @Test
  void aCaseThatCannotPassFailsAloneThoughTheCheckCallsItAnError() {
    Flowsight.Result result =
        test(
            """
        cases:
          - {name: no such step, expect: {steps: {darft: completed}}}
          - {name: malformed mock, mocks: {draft: {outpt: Hello}}}
          - {name: refused input, input: {topic: owls}}
          - {name: sound}
        """);
    assertEquals(1, result.exit());
    assertTrue(result.out().endsWith("sound\n1 passed, 3 failed\n"), result.out());
    assertEquals(
        3,
        Flowsight.call(folder, "check", "flow.test.yaml")
            .out()
            .lines()
            .filter(line -> line.startsWith("error["))
            .count());
  }

  @Test
  void noCommentMakesAMalformedFileRun() {
    assertEquals(
        2,
        test("# flowsight: ignore-file unknown-key\ncases: [{name: a, expct: {status: failed}}]\n")
            .exit());
  }

  @Test
  void aCommentNamesTheWorkflowOfAFileOfAnotherName() {
    Flowsight.write(
        folder, "tests/more.yaml", "# flowsight: test-for=flow.yaml\ncases: [{name: elsewhere}]\n");
    assertEquals(
        "ok   tests/more.yaml:2: elsewhere\n1 passed, 0 failed\n", test("cases: []\n").out());
  }
}
