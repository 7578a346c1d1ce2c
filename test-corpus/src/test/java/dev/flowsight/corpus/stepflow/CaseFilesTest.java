package dev.flowsight.corpus.stepflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** NAME.test.yaml beside a workflow of each other language: one case holds and one does not. */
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
}
