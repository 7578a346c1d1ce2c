package dev.flowsight.corpus.schemas;

import static dev.flowsight.corpus.Flowsight.call;
import static dev.flowsight.corpus.Flowsight.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.corpus.Flowsight.Result;
import dev.flowsight.runner.testing.RealWorkers;
import dev.flowsight.typecheck.schemas.SchemaStore;
import dev.flowsight.typecheck.values.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Fetches from plugins on the real SDKs. */
@Timeout(180)
class SchemaFetchTest {
  private static final String WORKER =
      """
      from stepflow_py.worker.main import main, server

      @server.component
      def double(given: dict) -> dict:
          return {"n": given["n"] * 2}

      main()
      """;

  @TempDir Path folder;

  private static String flow(String... components) {
    StringBuilder text = new StringBuilder("name: calls\nsteps:\n");
    List<String> results = new ArrayList<>();
    for (String component : components) {
      text.append(
          "  - {id: s%d, component: %s, input: {n: 2}}\n".formatted(results.size(), component));
      results.add("{$step: s%d}".formatted(results.size()));
    }
    return text + "output: " + results + "\n";
  }

  private void worker(String project, String script) {
    write(folder, project + "worker.py", script);
    write(
        folder,
        project + "stepflow-config.yml",
        """
        plugins:
          py: {type: grpc, queueName: py, command: %s, args: [worker.py]}
          gone: {type: grpc, queueName: gone, command: ./no-such-program}
        routes: {/py: [{plugin: py}], /gone: [{plugin: gone}]}
        """
            .formatted(Json.compact(RealWorkers.command("grpc", "worker.py").get(0))));
  }

  private Result check(String file, String component) {
    write(folder, file, flow(component));
    return call(folder, "check", file);
  }

  @Test
  void aMisspeltComponentIsFoundAfterAFetch() {
    worker("", WORKER);
    write(folder, "flow.yaml", flow("/py/dobule"));
    assertEquals(0, call(folder, "schema", "fetch", "flow.yaml").exit());

    Result typo = call(folder, "check", "--fix", "flow.yaml");
    assertEquals(1, typo.exit());
    assertTrue(
        typo.out().contains("listed no component \"/dobule\"; did you mean \"/py/double\"?"),
        typo.out());
    assertEquals("no faults in 1 file\n", check("flow.yaml", "/py/double").err());
    assertTrue(
        call(folder, "schema", "list").out().matches("(/py/\\w+\tstepflow\t\\S+\\.yaml\n)+"));

    write(folder, "worker.py", WORKER.replace("def double", "def doubled"));
    Result stale = check("flow.yaml", "/py/doubled");
    assertEquals(
        "1 warning in 1 file, with 1 component unchecked",
        stale.err().lines().reduce("", (a, b) -> b));
    assertTrue(stale.out().contains("run \"flowsight schema fetch\" again"), stale.out());
  }

  @Test
  void aFolderIsFetchedPluginByPluginWhateverFails() {
    worker("a/", WORKER);
    worker("b/", WORKER.replace("def double", "def halve"));
    write(folder, "a/one.yaml", flow("/gone/any", "/py/double"));
    write(folder, "a/two.yaml", flow("/py/double"));
    write(folder, "b/flow.yaml", flow("/py/halve"));
    write(
        folder,
        "b/other.yaml",
        "name: z\nagents: {a: {description: d}}\nsteps: [{id: s, agent: a, instructions: i}]\n");

    Result fetch = call(folder, "schema", "fetch", "a", "b");
    assertEquals(1, fetch.exit(), fetch.err());
    assertEquals("", fetch.out());
    assertEquals(
        List.of(
            "[1/3] a/one.yaml",
            "asking the plugin \"gone\"",
            "asking the plugin \"py\"",
            "[2/3] a/two.yaml",
            "[3/3] b/flow.yaml",
            "asking the plugin \"py\""),
        fetch.err().lines().filter(line -> line.matches("(\\[\\d|asking ).*")).toList());
    assertTrue(
        fetch.err().endsWith(" for 3 workflows; fetching failed for \"a/one.yaml\"\n"),
        fetch.err());

    assertEquals("no faults in 1 file\n", check("b/flow.yaml", "/py/halve").err());
    assertTrue(
        check("b/flow.yaml", "/py/double").out().contains("listed no component \"/double\""));
  }

  @Test
  void anImageThatSeveralWorkflowsUseIsAskedOnce() {
    Path python = Flowsight.tools().resolve("arcaflow-atp3/bin/python");
    Path plugin = Flowsight.ROOT.resolve("examples/arcaflow/local/greeter.py");
    write(
        folder,
        "local.yaml",
        "deployers: {image: {deployer_name: process, commands: {greeter: %s}}}\n"
            .formatted(Json.compact(List.of(python.toString(), plugin.toString()))));
    String workflow =
        """
        version: v0.2.0
        input: {root: In, objects: {In: {id: In, properties: {}}}}
        steps: {job: %s}
        outputs: {success: {job: !expr $.steps.job.outputs.success}}
        """;
    String loop = "{kind: foreach, items: [{}], workflow: parts/%s.yaml}";
    write(folder, "flows/top.yaml", workflow.formatted(loop.formatted("middle")));
    write(folder, "flows/parts/middle.yaml", workflow.formatted(loop.formatted("leaf")));
    write(
        folder,
        "flows/parts/leaf.yaml",
        workflow.formatted("{plugin: {deployment_type: image, src: greeter}, input: {}}"));

    Result fetch =
        call(
            folder,
            "schema",
            "fetch",
            "missing.yaml",
            "flows",
            "--config",
            "local.yaml",
            "--to",
            "team");
    assertEquals(2, fetch.exit(), fetch.err());
    assertEquals(1, fetch.err().lines().filter("asking greeter"::equals).count(), fetch.err());
    assertTrue(
        fetch
            .err()
            .endsWith("stored 1 schema for 4 workflows; fetching failed for \"missing.yaml\"\n"),
        fetch.err());
    assertTrue(Files.exists(folder.resolve("team").resolve(SchemaStore.fileName("greeter"))));
  }
}
