package dev.flowsight.runner.stepflow.hosts;

import static dev.flowsight.runner.stepflow.Project.shown;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.Runner;
import dev.flowsight.runner.TestCase;
import dev.flowsight.runner.cases.Cases;
import dev.flowsight.runner.stepflow.Project;
import dev.flowsight.runner.testing.RealWorkers;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Whole runs against real workers and a real MCP server. */
@Timeout(120)
class RealPluginsTest {
  @TempDir Path folder;

  private Project project(String sdk, String script, String keys, String pattern) {
    List<String> command = RealWorkers.command(sdk, script);
    return new Project(folder)
        .write(
            "stepflow-config.yml",
            """
        plugins:
          builtin: {type: builtin}
          py: {%s, command: %s, args: [%s]}
        routes:
          "/builtin%s": [{plugin: builtin}]
          "/py%4$s": [{plugin: py}]
        """
                .formatted(
                    keys, Json.compact(command.get(0)), Json.compact(command.get(1)), pattern));
  }

  private List<String> findings() {
    return Workspace.forBatch()
        .analyze(Disk.FILES, folder.resolve("flow.yaml"), Request.DEFAULT)
        .errors()
        .stream()
        .map(Finding::message)
        .toList();
  }

  @Test
  void grpcWorkerRunsComponentsAndTellsItsSchemas() {
    Project project = project("grpc", "worker.py", "type: grpc, queueName: py", "");
    String flow =
        """
        steps:
          - {id: code, component: /builtin/put_blob, input: {blob_type: data, data: {code: "input['n'] + 1", input_schema: {type: object}}}}
          - {id: shout, component: /py/shout, input: {text: hey}}
          - {id: udf, component: /py/udf, input: {blob_id: {$step: code, path: blob_id}, input: {n: {$step: shout, path: length}}}}
          - {id: inner, component: /builtin/put_blob, input: {blob_type: flow, data: {$literal: {steps: [{id: s, component: /py/shout, input: {text: {$input: $}}}], output: {$step: s, path: loud}}}}}
          - {id: nest, component: /py/nest, input: {text: {$step: inner, path: blob_id}}}
          - {id: refuse, component: /py/refuse, input: {text: no}, onError: {action: useDefault, defaultValue: spared}}
        output: [{$step: udf}, {$step: nest, path: results}, {$step: refuse}]
        """;
    assertEquals("[4,['A','B'],'spared']", shown(project.flow(flow).run()));

    assertEquals(0, new Runner(project.again()).fetchSchemas().exitCode());
    assertEquals(List.of(), findings());
    project.flow(flow.replace("path: length", "path: size").replace("text: hey", "text: 1"));
    assertEquals(
        List.of("expected a string, found 1", "the result of \"shout\" has no field \"size\""),
        findings());
  }

  @Test
  void aGrpcWorkerIsServedAsTheServerServesIt() {
    Project project = project("grpc", "worker.py", "type: grpc, queueName: py", "");
    List<String> notes = new CopyOnWriteArrayList<>();
    RunResult result =
        project
            .flow(
                """
        steps:
          - {id: flood, component: /py/flood, input: {text: x}, onError: {action: useDefault, defaultValue: lost}}
          - {id: binary, component: /py/binary, input: {text: aGk=}}
          - {id: submit, component: /py/submit, input: {text: inner}}
        output: [{$step: flood}, {$step: binary, path: type}, {$step: submit}]
        """)
            .listen(event -> notes.add(String.valueOf(event.toValue().get("message"))))
            .run();
    assertEquals(
        "['lost','bytes',{'ended':['inner',{'completed':1,'total':1},true],"
            + "'keys':['created_at','flow_id','flow_name','items','root_run_id','run_id','status']}]",
        shown(result));
    assertTrue(notes.stream().anyMatch(note -> note.contains("over 4 MiB")), notes.toString());
  }

  @Test
  void aRouteAllowsAWorkersComponentByItsId() throws IOException {
    Project project = project("grpc", "worker.py", "type: grpc, queueName: py", "");
    String config = Files.readString(folder.resolve("stepflow-config.yml"));
    project.write(
        "stepflow-config.yml",
        config.replace("{plugin: py}", "{plugin: py, componentAllow: [hello_v2]}"));
    String flow =
        "steps: [{id: a, component: /py/greet, input: {text: Ada}}]\noutput: {$step: a}\n";
    assertEquals("{'greeting':'hello Ada'}", shown(project.flow(flow).run()));

    assertEquals(0, new Runner(project.again()).fetchSchemas().exitCode());
    assertEquals(List.of(), findings());
    project.flow(flow.replace("greet", "shout"));
    assertEquals(
        List.of(
            "the id of \"/py/shout\" is \"shout\", which the rule for \"py\" in stepflow-config.yml does not allow"),
        findings());
  }

  @Test
  void stdioWorkerRunsAnOldFlow() {
    Project project =
        project("stdio", "worker.py", "type: stepflow, transport: stdio", "/{*component}");
    RunResult result =
        project
            .flow(
                """
        steps:
          - {id: keep, component: /py/keep, input: {text: this}}
          - {id: back, component: /builtin/get_blob, input: {blob_id: {$from: {step: keep}, path: id}}}
        output: {$from: {step: back}, path: data}
        """)
            .run();
    assertEquals("{'kept':'this'}", shown(result));
  }

  @Test
  void anOldTestStartsItsOwnServer() {
    List<String> command = RealWorkers.command("stdio", "worker.py");
    RunRequest request =
        new Project(folder)
            .flow(
                """
        steps: [{id: a, component: /web/shout, input: {text: hey}}]
        output: {$from: {step: a}, path: loud}
        test:
          servers:
            web: {command: %s, args: [%s, --http, --host, 127.0.0.1, --port, "{port}"], healthCheck: {path: /health}, startupTimeoutMs: 100000}
          config:
            plugins: {web: {type: stepflow, transport: http, url: "{web.url}"}}
            routes: {"/web/{*component}": [{plugin: web}]}
          cases: [{name: shouts, input: {}, output: {outcome: success, result: HEY}}]
        """
                    .formatted(Json.compact(command.get(0)), Json.compact(command.get(1))));
    TestCase test =
        Cases.in(Workspace.forBatch().analyze(Disk.FILES, request.file(), Request.DEFAULT), request)
            .get(0);
    assertEquals(List.of(), test.run(request, RunRequest::run).faults());
  }

  @Test
  void mcpToolsAreComponents() {
    Project project = project("mcp", "tools.py", "type: mcp", "");
    String flow =
        "steps: [{id: a, component: /py/greet, input: {name: Ada}}]\noutput: {$step: a, path: '$[0].text'}\n";
    assertEquals("'Hello, Ada'", shown(project.flow(flow).run()));
    assertEquals(
        0, new Runner(project.flow(flow.replace("name:", "nmae:"))).fetchSchemas().exitCode());
    assertEquals(List.of("unknown key \"nmae\"; did you mean \"name\"?"), findings());
  }

  @Test
  void aPluginWithNoCommandWaitsForAWorkerThatOthersStart() throws Exception {
    var note = new CompletableFuture<String>();
    RunRequest request =
        new Project(folder)
            .write(
                "stepflow-config.yml",
                "plugins: {py: {type: grpc, queueName: far, queueTimeoutSecs: 100}}\nroutes: {/py: [{plugin: py}]}\n")
            .flow(
                "steps: [{id: a, component: /py/shout, input: {text: hey}}]\noutput: {$step: a, path: loud}\n")
            .listen(
                event -> {
                  if (event.toValue().get("message") instanceof String text
                      && text.contains("waits for a worker")) {
                    note.complete(text);
                  }
                });
    CompletableFuture<RunResult> result =
        CompletableFuture.supplyAsync(request::run, job -> new Thread(job).start());
    var worker =
        new ProcessBuilder(RealWorkers.command("grpc", "worker.py"))
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    for (String word : note.get().split(" ", -1)) {
      if (word.contains("=")) {
        worker.environment().put(word.split("=", 2)[0], word.split("=", 2)[1]);
      }
    }
    Process process = worker.start();
    try {
      assertEquals("'HEY'", shown(result.get()));
    } finally {
      process.destroyForcibly().waitFor();
    }
  }
}
