package dev.flowsight.typecheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.flowsight.typecheck.model.Analysis;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole files on one line, in which {@code ⏎} stands for a line end. */
class RecognitionTest {
  private static Analysis analyze(String file) {
    return new Fixture(null, file.replace("⏎", "\n")).analyze();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          zenflow  | name: t⏎steps:⏎  - id: a⏎    instrutcions: Say hello.
          zenflow  | name: t⏎steps:⏎    id: a⏎    instructions: Write.⏎  - id: b⏎    dependsOn: [a]
          zenflow  | name: t⏎agents:⏎  w: {description: Writes.}⏎---⏎steps:⏎  - {id: a, agent: w, instructions: Go.}
          zenflow  | name: t⏎agents:⏎  w:⏎    description: Writes.⏎  steps:⏎  - {id: a, agent: w, instructions: Go.}
          zenflow  | name: t⏎agents:⏎  w:⏎    description: Writes.⏎    maxTurns: 3⏎  - id: a⏎    instructions: Go.
          zenflow  | name: t⏎  - id: a⏎    instructions: Go.
          jigspec  | pipeline:⏎  name: t⏎steps:⏎    - {name: a, action: ai, prompt: Write.}
          jigspec  | pipleine:⏎  name: t⏎  steps:⏎    - {name: a, action: ai, prompt: Write.}
          jigspec  | pipeline:⏎  name: t⏎  steps:⏎    - {name: a, actoin: ai, prompt: Write.}
          goflow   | name: t⏎---⏎steps:⏎  - {id: a, agent: w, prompt: Write.}
          goflow   | name: t⏎steps:⏎  id: a⏎  agent: w⏎  prompt: Write.
          goflow   | name: t⏎steps:⏎  - {id: a, agent: w, promt: Write.}
          stepflow | name: t⏎steps:⏎  id: a⏎  component: /python/count
          stepflow | name: t⏎  - id: a⏎    component: /builtin/noop
          stepflow | steps:⏎  - {id: a, compnoent: /python/count}
          arcaflow | version: v0.2.0⏎---⏎steps:⏎  a: {plugin: {deployment_type: image, src: p}, input: {}}
          arcaflow | version: v0.2.0⏎stpes:⏎  a: {plugni: {deployment_type: image, src: p}, input: {}}
          """)
  void oneSlipDoesNotHideAWorkflow(String dialect, String file) {
    Analysis analysis = analyze(file);
    assertEquals(dialect, analysis.dialect());
    assertFalse(analysis.errors().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{name: r, version: 1.0.0, context: {folder: n}, steps: [{id: a, agent: 'f:e', prompt: 'Read {{folder}}.'}, {id: b, agent: 'f:w', depends_on: a, prompt: Tidy.}]}",
        "{name: r, description: d, version: 1.0.0, context: {task: t}, steps: [{id: a, agent: x, prompt: p, timeout: 60}]}",
        "{name: d, description: d, nodes: [{id: a, loop: {until: DONE}}]}",
        "{request: {flow: {steps: [{id: a, component: /builtin/noop}]}}}",
        "{cases: [{name: a, input: {$step: a}}]}",
        "{steps: {hello: {id: hello, input: {root: I, objects: {}}, outputs: {}}}}",
        "{type: object, properties: {id: {type: string}, instructions: {type: string}}}",
        "appId: com.example⏎---⏎- retry: {maxRetries: 3}",
        "- {id: a, instructions: Mix the flour.}"
      })
  void otherToolsFilesStaySilent(String file) {
    assertNull(analyze(file).dialect());
  }
}
