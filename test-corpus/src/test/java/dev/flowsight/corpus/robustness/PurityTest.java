package dev.flowsight.corpus.robustness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import dev.flowsight.corpus.ServerProcess;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Watches the system calls of the commands that only read, over files that ask for more. */
class PurityTest {
  @TempDir Path folder;

  @Test
  void checkGraphAndLspStartNothingAndConnectNowhere() throws Exception {
    try (ServerSocket bait = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String url = "http://127.0.0.1:" + bait.getLocalPort();
      Map<String, String> files =
          new TreeMap<>(
              Map.of(
                  "arcaflow.yaml",
                      Samples.BY_DIALECT
                          .get("arcaflow")
                          .replace(
                              "    input: {}",
                              "    deploy: {deployer_name: podman, podman: {path: /bin/true}}\n    input: {text: !expr 'readFile(\"secret.txt\")'}"),
                  "stepflow.yaml",
                      "schemas: {properties: {input: {$ref: '"
                          + url
                          + "/schema.json'}}}\nexamples: [{name: e, input: 1}]\nsteps: [{id: a, component: /tool/x}]\noutput: {$step: b}\n",
                  "jigspec.yaml",
                      "pipeline:\n  steps:\n    - {name: a, action: code, run: \"await fetch('"
                          + url
                          + "')\", input: {x: '{{ b.x }}'}}\n",
                  "goflow.yaml",
                      Samples.BY_DIALECT.get("goflow")
                          + "config: {provider: {type: openai, base_url: '"
                          + url
                          + "'}}\n",
                  "zenflow.yaml",
                      Samples.BY_DIALECT.get("zenflow")
                          + "  - {id: c, tool: bash, toolInput: {command: 'true'}}\n  - {id: d, include: '"
                          + url
                          + "/x.yaml'}\n"));
      files.forEach((name, text) -> Flowsight.write(folder, name, text));
      Flowsight.write(folder, "secret.txt", "secret");
      Flowsight.write(
          folder,
          "stepflow-config.yml",
          "plugins: {tool: {type: stepflow, transport: stdio, command: /bin/true}}\nroutes: {/tool: [{plugin: tool}]}\n");
      Flowsight.write(
          folder,
          ".zenflow/settings.json",
          "{\"mcpServers\": {\"s\": {\"command\": \"/bin/true\"}}}");

      assertEquals(1, traced("check").start().waitFor());
      assertPure();
      for (String name : files.keySet()) {
        assertTrue(traced("graph", "--format", "svg", name).start().waitFor() <= 1);
        assertPure();
      }
      serve(files);
      assertPure();
    }
  }

  private void serve(Map<String, String> files) throws Exception {
    ServerProcess editor = new ServerProcess(traced("lsp"), folder);
    for (var file : files.entrySet()) {
      editor.open(file.getKey(), file.getValue());
      assertTrue(editor.ask("codeLens", file.getKey()).contains("Show graph"));
    }
    editor.quit();
  }

  private ProcessBuilder traced(String... args) {
    List<String> command =
        new ArrayList<>(
            List.of(
                "strace",
                "-f",
                "-qq",
                "-o",
                folder.resolve("trace").toString(),
                "-e",
                "trace=execve,connect,sendto,openat",
                Flowsight.launcher()));
    command.addAll(List.of(args));
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD);
  }

  /** Everything after the launcher has become Java. */
  private void assertPure() throws IOException {
    String trace = Files.readString(folder.resolve("trace"), StandardCharsets.ISO_8859_1);
    List<String> calls =
        trace.lines().dropWhile(call -> !call.matches(".*execve\\(\"[^\"]*/java\".*")).toList();
    int start = 0;
    for (int i = 0; i < calls.size(); i++) {
      start = calls.get(i).matches(".*execve\\(\"[^\"]*/java\".*") ? i + 1 : start;
    }
    assertTrue(start > 0, "strace did not see Java start");
    assertEquals(
        List.of(),
        calls.subList(start, calls.size()).stream()
            .filter(
                call ->
                    call.contains("execve(")
                        || call.contains("AF_INET")
                        || call.contains("secret.txt"))
            .toList());
  }

  @Test
  void checkLoadsOnlyWhatAFileNeeds() throws IOException {
    Samples.BY_DIALECT.forEach(
        (dialect, text) ->
            Flowsight.write(folder, dialect + ".yaml", text.replaceAll(" *condition:.*\n", "")));
    ProcessBuilder builder = Flowsight.process(folder, "check");
    builder.environment().put("FLOWSIGHT_JAVA_OPTS", "-Xlog:class+load:file=classes.log");
    assertEquals(1, Flowsight.run(builder, "").exit());
    String loaded = Files.readString(folder.resolve("classes.log"));
    assertTrue(loaded.contains("org.snakeyaml.engine"));
    for (String heavy :
        List.of(
            "org.eclipse.",
            "dev.cel.",
            "org.everit.",
            "java.net.http.",
            "dev.langchain4j.",
            "io.fabric8.",
            "dev.flowsight.runner.",
            "dev.flowsight.lsp.",
            "dev.flowsight.diagram.")) {
      assertFalse(loaded.contains("] " + heavy), heavy);
    }
  }
}
