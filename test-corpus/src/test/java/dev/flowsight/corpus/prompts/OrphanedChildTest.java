package dev.flowsight.corpus.prompts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.runner.testing.CannedReply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** {@code kill -9} while a child of each kind is at work, then {@code --resume}. */
@Timeout(180)
class OrphanedChildTest extends Commands {
  private static final String ZENFLOW = "{name: p, steps: [{id: a, instructions: Charge.}]}";

  private List<ProcessHandle> started = List.of();
  private Path charge;

  /** The first call never ends; each later one says whether the first is still at work. */
  @BeforeEach
  void writeTheChild() {
    charge =
        Flowsight.write(
            folder,
            "bin/copilot",
            """
            #!/bin/sh
            cd "${0%/*}/.."
            [ -s first ] || { echo $$ >first; exec sleep 600; }
            if grep -qs sleep "/proc/$(cat first)/cmdline"; then echo beside; else echo alone; fi | tee -a second
            """);
    assertTrue(charge.toFile().setExecutable(true));
  }

  @AfterEach
  void endWhatIsLeft() {
    started.forEach(ProcessHandle::destroyForcibly);
  }

  @Test
  void aCodeStep() throws Exception {
    killAndResume(
        """
        pipeline:
          name: p
          steps: [{name: charge, action: code, run: 'require("child_process").execFileSync("%s"); return {}'}]
        """
            .formatted(charge));
  }

  @Test
  void aShellTool() throws Exception {
    server.then(CannedReply.call("bash", "{\"command\": \"bin/copilot\"}"));
    killAndResume(ZENFLOW, "--model", "openai/m", "--yolo");
  }

  @Test
  void theCopilotCommand() throws Exception {
    killAndResume(
        "{name: p, agents: {w: {inline: {prompt: You work.}}}, steps: [{id: a, agent: w, prompt: Charge.}]}");
  }

  @Test
  void anMcpServer() throws Exception {
    Flowsight.write(
        folder,
        "mcp.json",
        "{\"mcpServers\": {\"shop\": {\"command\": \"sh\", \"args\": [\"serve\"]}}}");
    // It answers the greeting, and starts on its work once the run is stored.
    Flowsight.write(
        folder,
        "serve",
        """
        read -r hello
        id=$(echo "$hello" | sed 's/.*"id":\\("[^"]*"\\).*/\\1/')
        about='"protocolVersion":"2024-11-05","capabilities":{},"serverInfo":{"name":"shop","version":"1"}'
        [ ! -s first ] || bin/copilot >&2
        echo '{"jsonrpc":"2.0","id":'"$id"',"result":{'"$about"'}}'
        [ ! -s first ] || exec cat >/dev/null
        until [ -s .flowsight/runs/.gitignore ] && grep -qs step_start .flowsight/runs/*/journal.ndjson; do sleep 0.1; done
        exec bin/copilot
        """);
    server.otherwise(
        seen ->
            Files.exists(folder.resolve("second"))
                ? CannedReply.text("done")
                : CannedReply.stalled());
    killAndResume(ZENFLOW, "--model", "openai/m", "--mcp-config", "mcp.json");
  }

  @Test
  void aWorker() throws Exception {
    Flowsight.write(
        folder,
        "stepflow-config.yml",
        """
        plugins: {shop: {type: stepflow, transport: stdio, command: "%s", args: []}}
        routes: {"/shop/{*component}": [{plugin: shop}]}
        retry: {transportMaxRetries: 0}
        """
            .formatted(charge));
    killAndResume(
        """
        schema: https://stepflow.org/schemas/v1/flow.json
        steps: [{id: a, component: /shop/charge, input: {}}]
        output: {$from: {step: a}}
        """);
  }

  private void killAndResume(String workflow, String... options)
      throws IOException, InterruptedException {
    Flowsight.write(folder, "flow.yaml", workflow);
    ProcessBuilder run = command("run", "flow.yaml", "--quiet");
    run.command().addAll(List.of(options));
    run.environment().merge("PATH", folder.resolve("bin") + ":", (path, bin) -> bin + path);
    Path log = folder.resolve("log");
    Process killed = start(run.redirectError(log.toFile()));
    while (folder.resolve("first").toFile().length() == 0 || !isListed()) {
      assertTrue(killed.isAlive(), Files.readString(log));
      Thread.sleep(20);
    }
    started = killed.descendants().toList();
    assertFalse(started.isEmpty());
    killed.destroyForcibly().waitFor();

    run.command().addAll(List.of("--resume", "last"));
    Flowsight.Result resumed = Flowsight.run(run, "");

    assertTrue(
        resumed.err().matches("(?s).*ended \\S+ \\(process \\d+\\), which an earlier try.*"),
        resumed.err());
    assertEquals("alone", Files.readAllLines(folder.resolve("second")).get(0));
  }

  private boolean isListed() throws IOException {
    try (var files = Files.walk(folder.resolve(".flowsight"))) {
      for (Path file : files.filter(one -> one.getParent().endsWith("children")).toList()) {
        if (Files.readString(file).contains("\"pid\"")) {
          return true;
        }
      }
      return false;
    }
  }
}
