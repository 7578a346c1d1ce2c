package dev.flowsight.lsp.extensions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.flowsight.lsp.Client;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GraphCommandsTest {
  private static final String URI_OF_FLOW = "untitled:flow.yaml";
  private static final String FLOW =
      """
      # flowsight: dialect=zenflow
      name: release
      steps:
        - {id: build, instructions: Build it.}
      """;

  private final HttpClient http = HttpClient.newHttpClient();

  @TempDir Path folder;

  @Test
  void theLensRunsTheEditorsOwnCommandIfItHasOne() {
    assertEquals(List.of("flowsight.server.showGraph"), lensCommands("{}", FLOW));
    assertEquals(
        List.of("flowsight.showGraph"),
        lensCommands("{'clientCommands': ['flowsight.showGraph']}", FLOW));
    assertEquals(List.of(), lensCommands("{}", "colour: blue\n"));
  }

  @Test
  void thePictureShowsUnsavedText() {
    try (Client client = Client.in(folder)) {
      client.open(URI_OF_FLOW, FLOW);
      assertEquals(List.of("build"), ids(client.execute("flowsight.server.graph", URI_OF_FLOW)));
      change(client, FLOW + "  - {id: ship, dependsOn: [biuld]}\n");
      assertEquals(
          List.of("build", "ship", "missing:biuld"),
          ids(client.execute("flowsight.server.graph", URI_OF_FLOW, Map.of("sideways", true))));
      client.open("untitled:other.yaml", "colour: blue\n");
      assertTrue(client.execute("flowsight.server.graph", "untitled:other.yaml").isJsonNull());
    }
  }

  @Test
  void aLiveViewerHearsOfEditsAndMovesTheCursor() throws Exception {
    try (Client client = Client.in(folder)) {
      client.open(URI_OF_FLOW, FLOW);
      client.await("textDocument/publishDiagnostics", any -> true);
      client.execute("flowsight.server.showGraph", URI_OF_FLOW);
      URI url =
          URI.create(
              client.await("window/showDocument", p -> p.has("external")).get("uri").getAsString());

      var feed =
          http.send(
              HttpRequest.newBuilder(url.resolve("events")).build(), BodyHandlers.ofInputStream());
      try (var events =
          new BufferedReader(new InputStreamReader(feed.body(), StandardCharsets.UTF_8))) {
        change(client, FLOW.replace("id: build", "id: make"));
        assertTrue(events.lines().anyMatch(line -> line.contains("changed")));
        client.execute("flowsight.server.graphCursor", URI_OF_FLOW, 3);
        assertTrue(events.lines().anyMatch(line -> line.endsWith("\"line\":4}")));
      }
      assertEquals(List.of("make"), ids(post(url, "{'type': 'draw'}")));

      post(
          url,
          "{'type': 'reveal', 'uri': '"
              + URI_OF_FLOW
              + "', 'line': 4, 'column': 10, 'endLine': 4, 'endColumn': 14}");
      JsonObject shown = client.await("window/showDocument", p -> p.has("selection"));
      assertEquals(URI_OF_FLOW, shown.get("uri").getAsString());
      assertEquals(
          JsonParser.parseString("{start: {line: 3, character: 9}, end: {line: 3, character: 13}}"),
          shown.get("selection"));
    }
  }

  @Test
  void anEditorThatCannotOpenAnAddressIsToldIt() {
    try (Client client = Client.in(folder, "{}", "{}")) {
      client.open(URI_OF_FLOW, FLOW);
      String url = client.execute("flowsight.server.showGraph", URI_OF_FLOW).getAsString();
      assertEquals(
          "The graph is at " + url,
          client.await("window/showMessage", any -> true).get("message").getAsString());
    }
  }

  @Test
  void theWebviewPageMayConnectNowhere() {
    try (Client client = Client.in(folder)) {
      String page = client.execute("flowsight.server.graphPage").getAsString();
      assertTrue(page.contains("default-src 'none'"));
      assertFalse(page.contains("connect-src") || page.contains("unsafe-"));
    }
  }

  private List<String> lensCommands(String options, String text) {
    try (Client client = Client.in(folder, Client.MODERN, options)) {
      client.open(URI_OF_FLOW, text);
      return client
          .request("textDocument/codeLens", Map.of("textDocument", Map.of("uri", URI_OF_FLOW)))
          .getAsJsonArray()
          .asList()
          .stream()
          .map(lens -> lens.getAsJsonObject().getAsJsonObject("command"))
          .filter(command -> command.get("title").getAsString().equals("Show graph"))
          .map(command -> command.get("command").getAsString())
          .toList();
    }
  }

  private JsonElement post(URI url, String message) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(url.resolve("message"))
            .header("Origin", "http://" + url.getAuthority())
            .POST(HttpRequest.BodyPublishers.ofString(message.replace('\'', '"')))
            .build();
    return JsonParser.parseString(http.send(request, BodyHandlers.ofString()).body());
  }

  private static void change(Client client, String text) {
    client.notify(
        "textDocument/didChange",
        Map.of(
            "textDocument", Map.of("uri", URI_OF_FLOW, "version", 2),
            "contentChanges", List.of(Map.of("text", text))));
  }

  private static List<String> ids(JsonElement picture) {
    return picture.getAsJsonObject().getAsJsonArray("nodes").asList().stream()
        .map(node -> node.getAsJsonObject().get("id").getAsString())
        .toList();
  }
}
