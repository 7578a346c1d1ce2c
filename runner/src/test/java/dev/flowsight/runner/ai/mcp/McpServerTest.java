package dev.flowsight.runner.ai.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.processes.Children;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class McpServerTest {
  @TempDir Path folder;

  private McpServer start(String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of("node", script().toString()));
    command.addAll(List.of(arguments));
    return McpServer.start("notes", command, Map.of("GREETING", "hello"), folder, new Children());
  }

  private Path script() throws IOException {
    try (InputStream script = getClass().getResourceAsStream("/mcp/server.cjs")) {
      return Files.write(folder.resolve("server.cjs"), script.readAllBytes());
    }
  }

  @Test
  void toolsAreListedAcrossPagesAndCalled() throws Exception {
    try (McpServer server = start()) {
      assertEquals(
          List.of("greet", "fail", "crash"),
          server.tools().stream().map(McpServer.Listed::name).toList());
      assertEquals(List.of("name"), server.tools().get(0).inputSchema().get("required"));

      assertEquals(
          List.of(Map.of("type", "text", "text", "hello Åsa")),
          server.call("greet", Map.of("name", "Åsa")).content());
      assertTrue(server.call("fail", Map.of()).failed());
      assertEquals(
          "the MCP server \"notes\" failed: no such tool",
          assertThrows(IOException.class, () -> server.call("nope", Map.of())).getMessage());
      assertEquals(
          "the MCP server \"notes\" ended with exit code 3\nout of ink",
          assertThrows(IOException.class, () -> server.call("crash", Map.of())).getMessage());
    }
  }

  @Test
  void httpServerGetsItsHeaders() throws Exception {
    Process node = new ProcessBuilder("node", script().toString(), "http").start();
    try {
      String url = "http://127.0.0.1:" + node.inputReader(UTF_8).readLine() + "/mcp";
      try (McpServer server = McpServer.connect("notes", url, Map.of("x-greeting", "hey"))) {
        assertEquals("hey Bo", server.call("greet", Map.of("name", "Bo")).text());
        node.destroyForcibly().waitFor();
        assertThrows(IOException.class, () -> server.call("greet", Map.of("name", "Bo")));
      }
    } finally {
      node.destroyForcibly();
    }
  }

  @Test
  void serverThatDiesAtOnceIsExplained() {
    assertEquals(
        "the MCP server \"notes\" ended with exit code 3\nout of ink",
        assertThrows(IOException.class, () -> start("crash")).getMessage());
  }
}
