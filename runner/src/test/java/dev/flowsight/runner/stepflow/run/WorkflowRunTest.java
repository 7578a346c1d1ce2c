package dev.flowsight.runner.stepflow.run;

import static dev.flowsight.runner.stepflow.Project.shown;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.stepflow.Project;
import dev.flowsight.runner.testing.CannedReply;
import dev.flowsight.runner.testing.ModelServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which steps run, and what they read, in each generation. */
class WorkflowRunTest {
  @TempDir Path folder;

  private Project project(boolean old) {
    return new Project(folder).withMock(old);
  }

  @Test
  void onlyTheChosenBranchRunsEvenWhenAStepChooses() {
    RunResult result =
        project(false)
            .flow(
                """
        steps:
          - {id: flag, component: /builtin/noop, input: {$input: flag}}
          - {id: chosen, component: /builtin/noop, input: a}
          - {id: other, component: /mock/work, input: 2}
          - {id: audit, component: /mock/work, input: 2, mustExecute: true}
          - {id: pick, component: /builtin/noop, input: {$if: {$step: flag}, then: {$step: chosen}, else: {$step: other}}}
        output: {$coalesce: [null, {$step: pick}, {$step: other}]}
        """)
            .input("flag", "0")
            .run();
    assertEquals("'a'", shown(result));
    assertEquals(
        "{audit=failed, chosen=completed, flag=completed, other=skipped, pick=completed}",
        new TreeMap<>(result.statuses()).toString());
  }

  @ParameterizedTest
  @CsvSource({
    "false, completed",
    "0, completed",
    "'\"\"', completed",
    "null, skipped",
    "[], skipped",
    "'\"false\"', skipped"
  })
  void oldTruthAndTheSpreadOfASkip(String value, String status) {
    RunResult result =
        project(true)
            .flow(
                """
        steps:
          - {id: a, component: /mock/work, input: 1, skipIf: {$from: {workflow: input}, path: skip}}
          - {id: b, component: /builtin/put_blob, input: {data: {$from: {step: a}}}}
        output: {$from: {step: b}}
        """)
            .input("skip", value)
            .run();
    assertEquals(Map.of("a", status, "b", status), result.statuses());
    assertEquals(status, result.status().word());
  }

  @Test
  void oldOnErrorSeesAResultAndNotAFault() {
    Project project = project(true);
    project.flow(
        """
        steps:
          - {id: a, component: /mock/work, input: {$from: {workflow: input}, path: n}, onError: {action: skip}}
        output: {$from: {step: a}, path: n, onSkip: {action: useDefault, defaultValue: none}}
        """);
    assertEquals("'none'", shown(project.again().input("n", "2").run()));
    RunResult fault = project.again().input("n", "3").run();
    assertEquals("exit 1: the mock /work has no behaviour for 3", shown(fault));
    assertEquals(
        "{\"outcome\":\"failed\",\"error\":{\"code\":500,\"message\":\"Flow execution failed: step \\\"a\\\" failed\"}}\n",
        fault.outcome().text());
    assertEquals("exit 1: the input has no field \"n\"", shown(project.again().run()));
  }

  @Test
  void aFailureReachesItsReadersAfterItsRetries() {
    RunResult result =
        project(false)
            .flow(
                """
        steps:
          - {id: a, component: /mock/work, input: 2, onError: {action: retry, maxRetries: 2}}
          - {id: b, component: /builtin/noop, input: {$step: a}, onError: {action: useDefault}}
          - {id: c, component: /mock/work, input: 1}
        output: [{$step: c}, {$step: b}]
        """)
            .run();
    assertEquals("exit 1: broke", shown(result));
    assertEquals(Map.of("a", "failed", "b", "failed", "c", "completed"), result.statuses());
    assertEquals(3, result.steps().get("a").attempts());
  }

  @Test
  void variablesFallBackInUpstreamsOrder() {
    RunRequest request =
        project(false)
            .flow(
                """
        schemas:
          properties:
            variables:
              required: [needed]
              properties:
                given: {type: string}
                preset: {type: integer, default: 7}
                zero: {type: boolean}
                needed: {type: string}
                outer: {type: object, env_var: OUTER}
        output:
          - {$variable: given}
          - {$variable: preset, default: 1}
          - {$variable: zero, default: true}
          - {$variable: needed, default: inline}
          - {$variable: $.outer.a}
          - {$variable: $.outer.b, default: 0}
        """);
    request
        .flag("--variable", "given=12")
        .flag("--env-variables")
        .environment(Map.of("OUTER", "{\"a\": 1.5}"));
    assertEquals("['12',7,false,'inline',1.5,0]", shown(request.run()));
  }

  @Test
  void iterateFeedsEachRoundTheLastOnesNext() {
    RunResult result =
        project(false)
            .flow(
                """
        steps:
          - id: loop
            component: /builtin/iterate
            input:
              initial_input: {rest: {rest: {end: here}}}
              flow:
                $literal:
                  output: {$if: {$input: end}, then: {result: {$input: end}}, else: {next: {$input: rest}}}
          - {id: cut, component: /builtin/iterate, input: {initial_input: 1, max_iterations: 2, flow: {output: {next: 5}}}}
          - {id: nap, component: /builtin/sleep, input: {duration_ms: 1, passthrough: x}}
        output: [{$step: loop}, {$step: cut}, {$step: nap}]
        """)
            .run();
    assertEquals(
        "[{'result':'here','iterations':3,'terminated':false},{'result':5,'iterations':2,'terminated':true},{'duration_ms':1,'passthrough':'x'}]",
        shown(result));
  }

  @Test
  void aBatchHasOneResultForEachLineAndOverridesPatchAStep() {
    RunResult result =
        project(false)
            .write("in.jsonl", "{\"n\": 1}\n\n{\"n\": 2}\n")
            .flow(
                """
        steps: [{id: a, component: /builtin/noop, input: {$input: n}}]
        output: {$step: a}
        """)
            .flag("--inputs", "in.jsonl")
            .flag("--overrides-json", "{steps: {a: {value: {component: /mock/work}}}}")
            .run();
    assertEquals(
        """
        {"outcome":"success","result":{"n":2}}
        {"outcome":"failed","error":{"code":"COMPONENT_FAILED","message":"broke"}}
        """,
        result.outcome().text());
  }

  @Test
  void aResumedRunStillHasItsBlobs() {
    Project project = new Project(folder);
    RunResult first =
        project
            .flow(
                """
        steps:
          - {id: put, component: /builtin/put_blob, input: {blob_type: data, data: kept}}
          - {id: id, component: /builtin/noop, input: {$step: put, path: blob_id}}
          - {id: file, component: /builtin/load_file, input: {path: late.txt, after: {$step: id}}}
          - {id: get, component: /builtin/get_blob, input: {blob_id: {$step: id}, after: {$step: file}}}
        output: [{$step: get, path: data}, {$step: file, path: data}]
        """)
            .stored(true)
            .run();
    assertEquals(1, first.exitCode());
    RunResult second =
        project.write("late.txt", "now").again().stored(true).resume(first.runId()).run();
    assertEquals("['kept','now']", shown(second));
    assertEquals(true, second.steps().get("put").details().get("reused"));
  }

  @Test
  void aSecretVariableReachesNoStoredFile() throws IOException {
    RunResult result =
        new Project(folder)
            .flow(
                """
        schemas: {properties: {variables: {properties: {word: {type: string, is_secret: true}}}}}
        steps:
          - {id: put, component: /builtin/put_blob, input: {blob_type: data, data: {$variable: word}}}
          - {id: get, component: /builtin/get_blob, input: {$step: put}}
        output: {$step: get, path: data}
        """)
            .flag("--variable", "word=open-sesame-42")
            .stored(true)
            .run();
    assertEquals("'open-sesame-42'", shown(result));
    try (Stream<Path> stored = Files.walk(folder.resolve(".flowsight"))) {
      for (Path file : stored.filter(Files::isRegularFile).toList()) {
        assertFalse(Files.readString(file).contains("sesame"), file.toString());
      }
    }
  }

  @Test
  void routesFollowConditionsAndListsAndStartNothingUnused() {
    RunResult result =
        new Project(folder)
            .write(
                "stepflow-config.yml",
                """
        plugins:
          builtin: {type: builtin}
          never: {type: mcp, command: no-such-program, args: []}
          unused: {type: grpc, queueName: q, command: no-such-program}
          fast:
            type: mock
            components:
              /noop:
                input_schema: {}
                output_schema: {}
                behaviors: {{mode: fast}: {outcome: success, result: mocked}}
        routes:
          /x:
            - {plugin: never, componentAllow: [/other]}
            - {plugin: unused, conditions: [{path: $.mode, value: other}]}
            - {plugin: fast, conditions: [{path: $.mode, value: fast}]}
            - {plugin: builtin}
        """)
            .flow(
                """
        steps:
          - {id: a, component: /x/noop, input: {mode: fast}}
          - {id: b, component: /x/noop, input: {mode: slow}}
        output: [{$step: a}, {$step: b}]
        """)
            .run();
    assertEquals("['mocked',{'mode':'slow'}]", shown(result));
  }

  @Test
  void aPluginThatIsNotHostedIsRefusedUnlessAnotherConfigOrAMockStandsIn() {
    Project project =
        new Project(folder)
            .write(
                "stepflow-config.yml",
                "plugins: {bus: {type: nats, url: unused, stream: S, consumer: c}}\nroutes: {/bus: [{plugin: bus}]}\n");
    String flow =
        "steps: [{id: a, component: /bus/noop, input: 1}]\noutput: {$step: a, path: '$.rows[1].id'}\n";
    assertTrue(
        shown(project.flow(flow).run())
            .startsWith(
                "exit 2: plugin \"bus\" has the type \"nats\", which flowsight does not host"));
    assertEquals("'mock id'", shown(project.again().mock(true).run()));
    project.write("other.yml", "plugins: {b: {type: builtin}}\nroutes: {/: [{plugin: b}]}\n");
    assertEquals(
        "1",
        shown(
            project
                .flow("steps: [{id: a, component: /noop, input: 1}]\noutput: {$step: a}\n")
                .config(Path.of("other.yml"))
                .run()));
  }

  @Test
  void aFlowThatCallsItselfForEverIsStopped() {
    RunResult result =
        new Project(folder)
            .flow(
                """
        steps:
          - id: self
            component: /builtin/put_blob
            input:
              blob_type: flow
              data:
                $literal:
                  steps: [{id: again, component: /builtin/eval, input: {flow_id: {$input: $}, input: {$input: $}}}]
                  output: {$step: again, path: $.result.result}
          - {id: go, component: /builtin/eval, input: {flow_id: {$step: self, path: blob_id}, input: {$step: self, path: blob_id}}}
        output: {$step: go, path: $.result.outcome}
        """)
            .run();
    assertEquals("'failed'", shown(result));
  }

  @Test
  void openaiSendsTheMessagesAndNoSettings() {
    try (ModelServer server = new ModelServer().then(CannedReply.text("Because."))) {
      RunResult result =
          new Project(folder)
              .flow(
                  """
          steps:
            - {id: ask, component: /builtin/openai, input: {messages: [{role: user, content: Why?}], temperature: 0.2}}
          output: {$step: ask, path: response}
          """)
              .environment(server.env())
              .run();
      assertEquals("'Because.'", shown(result));
      assertEquals("gpt-3.5-turbo", server.requests().get(0).body().get("model"));
      assertFalse(server.requests().get(0).body().containsKey("temperature"));
    }
  }
}
