package dev.flowsight.runner.stepflow.run;

import static dev.flowsight.runner.stepflow.Project.shown;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.stepflow.Project;
import java.nio.file.Path;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs that give what the 0.13 server gives, and those that go on where it does not. */
class ServerResultsTest {
  private static final String GATES =
      """
      steps:
        - {id: gate, component: /builtin/noop, input: true}
        - {id: late, component: /builtin/noop, input: text}
      """;

  @TempDir Path folder;

  private RunRequest flow(String text) {
    return new Project(folder).flow(text);
  }

  @Test
  void aStepWithoutWhichTheServerFailsIsStarted() {
    assertEquals(
        "'text'", shown(flow(GATES + "output: {$if: {$step: gate}, then: {$step: late}}").run()));
    assertEquals(
        "'text'", shown(flow(GATES + "output: {$variable: tags, default: {$step: late}}").run()));
  }

  @Test
  void aConditionReadsAStepThatWasNeverStartedAsFalse() {
    String output =
        """
        output:
          - {$if: {$step: gate}, then: {$if: {$step: late}, then: started, else: unstarted}}
          - {$if: {$variable: tags, default: {$step: late}}, then: started, else: unstarted}
        """;
    assertEquals("['unstarted','unstarted']", shown(flow(GATES + output).run()));
  }

  @Test
  void aNestedFlowFailsOnAStepThatWasNeverStarted() {
    RunRequest request =
        flow(
            """
            steps:
              - id: each
                component: /builtin/map
                input:
                  items: [true, false]
                  workflow:
                    $literal:
                      steps:
                        - {id: gate, component: /builtin/noop, input: {$input: $}}
                        - {id: late, component: /builtin/noop, input: text}
                      output: {$if: {$step: gate}, then: {$step: late}}
            output: [{$step: each, path: successful}, {$step: each, path: "$.results[0].error.message"}]
            """);
    assertEquals("[1,'Step late not completed']", shown(request.run()));
  }

  @Test
  void anElseBranchRunsWhenItsConditionIsNamedEarlier() {
    RunResult result =
        flow(GATES + "output: [{$step: gate}, {$if: {$step: gate}, then: 1, else: {$step: late}}]")
            .run();
    assertEquals("[true,1]", shown(result));
    assertEquals("{gate=completed, late=completed}", new TreeMap<>(result.statuses()).toString());
  }

  @Test
  void theStepsOfAMappedFlowMayStandInAnyOrder() {
    RunRequest request =
        flow(
            """
            steps:
              - id: each
                component: /builtin/map
                input:
                  items: [one]
                  workflow:
                    $literal:
                      steps:
                        - {id: second, component: /builtin/noop, input: {$step: first}}
                        - {id: first, component: /builtin/noop, input: {$input: $}}
                      output: {$step: second}
            output: {$step: each, path: "$.results[0].result"}
            """);
    assertEquals("'one'", shown(request.run()));
  }

  @Test
  void aRuleThatDoesNotAllowAnIdIsPassedOver() {
    new Project(folder)
        .write(
            "stepflow-config.yml",
            """
            plugins:
              builtin: {type: builtin}
              mock:
                type: mock
                components:
                  /noop: {input_schema: {}, output_schema: {}, behaviors: {1: {outcome: success, result: mocked}}}
            routes:
              /open: [{plugin: builtin, componentAllow: [noop]}, {plugin: mock}]
              /shut: [{plugin: builtin, componentDeny: [noop]}, {plugin: mock}]
            """);
    RunRequest request =
        flow(
            """
            steps: [{id: a, component: /open/noop, input: 1}, {id: b, component: /shut/noop, input: 1}]
            output: [{$step: a}, {$step: b}]
            """);
    assertEquals("['mocked',1]", shown(request.run()));
  }

  @Test
  void numbersAreReadAsUpstreamsYamlLibraryReadsThem() {
    RunRequest request =
        flow(
            """
            steps:
              - id: pass
                component: /builtin/noop
                input: [0b11, -0b11, +0x1f, -0o17, 0X1F, 0x-5, 0b2, 007, 1e999, .inf, 00.5, !!int '3', !!float 3]
            output: {$step: pass}
            """);
    assertEquals(
        "[3,-3,31,-15,'0X1F','0x-5','0b2','007','1e999',null,0.5,3,3.0]", shown(request.run()));
  }

  @Test
  void aWholeFloatInTheInputIsAnInteger() {
    RunRequest request =
        flow(
            """
            steps: [{id: pause, component: /builtin/sleep, input: {duration_ms: {$input: ms}}}]
            output: {$step: pause}
            """);
    assertEquals("{'duration_ms':0}", shown(request.flag("--input-json", "{\"ms\": 0.0}").run()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "two.yml  | a: 1\\n---\\nb: 2    | more than one YAML document",
        "last.yml | a: 1\\n---\\n        | more than one YAML document",
        "key.yml  | [1]: x               | a key must be text",
        "big.yml  | 18446744073709551616 | more than 64 bits",
        "bom.json | \uFEFF{}             | byte order mark",
        "far.json | [1e999]              | out of range",
        "bom.yml  | \uFEFFa: 0b11        | {'a':3}",
        ".json    | no JSON              | no JSON"
      })
  void loadFileReadsWhatUpstreamReads(String name, String text, String expected) {
    new Project(folder).write(name, text.replace("\\n", "\n"));
    RunRequest request =
        flow(
            """
            steps: [{id: read, component: /builtin/load_file, input: {path: {$input: file}}}]
            output: {$step: read, path: data}
            """);
    String result = shown(request.input("file", name).run());
    assertTrue(result.contains(expected), result);
  }
}
