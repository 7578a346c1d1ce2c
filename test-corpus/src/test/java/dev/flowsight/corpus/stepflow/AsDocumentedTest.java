package dev.flowsight.corpus.stepflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What StepFlow's published docs promise, from the command line. */
class AsDocumentedTest {
  @TempDir Path folder;

  @BeforeEach
  void config() {
    Flowsight.write(
        folder,
        "stepflow-config.yml",
        """
        plugins:
          builtin: {type: builtin}
          mock:
            type: mock
            components:
              /work:
                input_schema: {}
                output_schema: {}
                behaviors:
                  1: {outcome: success, result: {list: [{n: 2}]}}
                  2: {outcome: failed, error: {code: 8, message: broke}}
        routes:
          "/builtin/{*component}": [{plugin: builtin}]
          "/mock/{*component}": [{plugin: mock}]
        """);
  }

  private Flowsight.Result call(String line) {
    return Flowsight.call(folder, line.split(" "));
  }

  private String run(String flow, String flags) {
    Flowsight.write(folder, "flow.yaml", flow);
    Flowsight.Result result = call("run flow.yaml --as-documented -q " + flags);
    return result.exit()
        + " "
        + (result.out().isEmpty() ? result.err() : result.out()).strip().replace('"', '\'');
  }

  @Test
  void aPortedFlowGivesTheSameResultWithTheFlagOff() {
    Flowsight.write(
        folder, "child.yaml", "steps: []\noutput: {echo: {$from: {workflow: input}}}\n");
    String flow =
        """
        imports: [{path: child.yaml, alias: child}]
        steps:
          - id: call
            component: /builtin/eval
            input:
              workflow: {$import: child}
              input: {$from: {step: good}, path: "list[0].n"}
          - {id: good, component: /mock/work, input: 1, on_error: {action: terminate}}
          - {id: quiet, component: /mock/work, input: 1, skip: {$from: {workflow: input}, path: flags.quiet}}
          - {id: off, component: /mock/work, input: 1, skip_if: true}
          - {id: soft, component: /mock/work, input: 2, on_error: {action: continue, default_output: {list: []}}}
          - {id: gone, component: /mock/work, input: 2, on_error: {action: skip}}
        output:
          call: {$from: {step: call}, path: result.result.echo}
          quiet: {$from: {step: quiet}, $on_skip: use_default, $default: hushed}
          off: {$from: {step: off}, $on_skip: use_default}
          soft: {$from: {step: soft}}
          gone:
            $from: {step: gone}
            $on_skip: use_default
            $default: lost
        """;
    String input = "--input flags={\"quiet\":true}";
    assertEquals(
        "0 {'outcome':'success','result':{'call':2,'quiet':'hushed','off':null,'soft':{'list':[]},'gone':'lost'}}",
        run(flow, input));
    String documented = call("run flow.yaml --as-documented " + input).out();
    assertEquals(2, call("run flow.yaml " + input).exit());
    assertEquals(0, call("check flow.yaml --as-documented --fix").exit());
    assertEquals(0, call("check flow.yaml --fail-on warning").exit());
    assertEquals(documented, call("run flow.yaml " + input).out());
  }

  @Test
  void defaultsCoverAbsentInputAndBuiltInErrors() {
    assertEquals(
        "0 {'outcome':'success','result':['anon','none']}",
        run(
            """
        steps: [{id: file, component: /builtin/load_file, input: {path: absent.txt}, on_error: {action: skip}}]
        output:
          - {$from: {workflow: input}, path: name, $on_skip: use_default, $default: anon}
          - {$from: {step: file}, $on_skip: use_default, $default: {$literal: none}}
        """,
            ""));
  }

  @Test
  void schemasAreEnforcedAndTheirDefaultsFilledIn() {
    String flow =
        """
        input_schema: {properties: {n: {type: integer, maximum: 5, default: 1}, cap: {default: 9}}}
        output_schema: {properties: {cap: {minimum: 1}}}
        steps:
          - {id: a, component: /mock/work, input: {$from: {workflow: input}, path: n}, input_schema: {enum: [1, 2]}, output_schema: {required: [list]}}
        output: {a: {$from: {step: a}, path: "list[0].n"}, cap: {$from: {workflow: input}, path: cap}}
        """;
    String invalid = "{'outcome':'failed','error':{'code':'VALIDATION_ERROR','message':'invalid ";
    assertEquals("0 {'outcome':'success','result':{'a':2,'cap':9}}", run(flow, ""));
    assertTrue(run(flow, "--input n=6").startsWith("2 " + invalid + "input: n:"));
    assertTrue(run(flow, "--input n=3").startsWith("1 " + invalid + "input of "));
    assertTrue(run(flow.replace("[list]", "[rows]"), "").startsWith("1 " + invalid + "output of "));
    assertTrue(run(flow, "--input cap=0").startsWith("1 " + invalid + "output: cap:"));
  }

  @Test
  void environmentsExamplesAndAComputedComponent() {
    String flow =
        """
        documentation: {readme: README.md}
        environments: {dev: {call: /mock/work}, prod: {call: /mock/other}}
        steps:
          - {id: a, description: Works., component: {$from: {environment: current}, path: call}, input: {$from: {workflow: input}, path: n}}
        output: {$from: {step: a}, path: list}
        examples: [{name: one, input: {n: 1}, tags: [small]}]
        """;
    assertEquals(
        "0 {'outcome':'success','result':[{'n':2}]}", run(flow, "--environment dev --example one"));
    assertEquals(
        "2 flowsight: choose 'dev' or 'prod' with --environment", run(flow, "--example one"));
    assertEquals(0, call("check flow.yaml --as-documented --fail-on warning").exit());
  }

  @ParameterizedTest
  @CsvSource({
    "max_steps: 1, its max_steps of 1",
    "max_blob_size: 4, max_blob_size is 4",
    "max_execution_time: 50ms, its max_execution_time"
  })
  void limitsEndARun(String limit, String reason) {
    String result =
        run(
            """
        limits: {%s}
        steps:
          - {id: a, component: /put_blob, input: {blob_type: data, data: large}}
          - {id: b, component: /sleep, input: {duration_ms: 60000, passthrough: {$step: a}}}
        output: {$step: b}
        """
                .formatted(limit)
                .replace("component: ", "component: /builtin"),
            "");
    assertTrue(result.startsWith("1 ") && result.contains(reason), result);
  }

  @Test
  void testSettingsAndConfigsByPath() {
    Flowsight.write(
        folder, "ci.yml", "plugins: {b: {type: builtin}}\nroutes: {/ci: [{plugin: b}]}\n");
    Flowsight.write(folder, "none.yml", "plugins: {}\nroutes: {}\n");
    Flowsight.write(
        folder,
        "flow.yaml",
        """
        input_schema: {type: integer}
        steps: [{id: a, component: /ci/sleep, input: {duration_ms: {$input: $}}}]
        output: {$step: a, path: duration_ms}
        test:
          stepflow_config: ci.yml
          defaults: {timeout: 100ms}
          cases:
            - {name: slow, input: 60000, output: {outcome: success, result: 60000}}
            - {name: allowed, input: 200, config_overrides: {timeout: 60}, output: {outcome: success, result: 200}}
            - {name: invalid, input: x, config_overrides: {timeout: 60}, output: {outcome: failed, error: {code: VALIDATION_ERROR}}}
            - name: unrouted
              input: 1
              stepflow_config: none.yml
              config_overrides: {timeout: 60}
              output: {outcome: failed, error: {code: ORCHESTRATOR_ERROR}}
        """);
    assertEquals(
        """
        FAIL flow.yaml:8: slow
               it failed: timed out after 100ms
        ok   flow.yaml:9: allowed
        ok   flow.yaml:10: invalid
        ok   flow.yaml:11: unrouted
        3 passed, 1 failed
        """,
        call("test flow.yaml --as-documented").out());
  }

  @Test
  void skipStepSpreadsASkipAndUseDefaultEndsIt() {
    String flow =
        """
      steps:
        - {id: off, component: /mock/work, input: 1, skip: true}
        - {id: next, component: /mock/work, input: {$from: {step: off}, $on_skip: skip_step}}
      output: {$from: {step: next}, $on_skip: %s}
      """;
    assertEquals("0 {'outcome':'skipped'}", run(flow.formatted("skip_step"), ""));
    assertEquals(
        "0 {'outcome':'success','result':'spared'}",
        run(flow.formatted("use_default, $default: spared"), ""));
  }

  @Test
  void aLogLevelOfDebugShowsTheStepsOfItsCase() {
    Flowsight.write(
        folder,
        "stepflow-config.yml",
        "plugins: {b: {type: builtin}}\nroutes: {/builtin: [{plugin: b}]}\n");
    Flowsight.write(
        folder,
        "flow.yaml",
        """
      steps: [{id: only, component: /builtin/noop, input: {$input: $}}]
      output: {$step: only}
      test:
        defaults: {log_level: debug}
        cases:
          - {name: loud, input: 1, output: {outcome: success, result: 1}}
          - {name: calm, input: 1, config_overrides: {log_level: warn}, output: {outcome: success, result: 1}}
      """);
    assertTrue(call("test flow.yaml --as-documented --case loud").err().contains("completed only"));
    assertEquals("", call("test flow.yaml --as-documented --case calm").err());
    String ignored = call("test flow.yaml --case loud").err();
    assertTrue(
        ignored.startsWith("warning[docs-spelling]") && !ignored.contains("completed only"),
        ignored);
  }
}
