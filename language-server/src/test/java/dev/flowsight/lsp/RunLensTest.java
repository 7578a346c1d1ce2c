package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunLensTest {
  private static final String WORKFLOW =
      """
      version: v0.2.0
      input: {root: In, objects: {In: {id: In, properties: {}}}}
      steps:
        probe:
          plugin: {deployment_type: image, src: "lab/probe:1"}
          input: {}
      outputs:
        success: {host: !expr $.steps.probe.outputs.success.host}
      """;

  @TempDir Path folder;

  private Page saved(Client client) throws IOException {
    return client.open(Files.writeString(folder.resolve("w.yaml"), WORKFLOW), WORKFLOW);
  }

  private static List<String> runLenses(Page page) {
    return Page.objects(page.ask("codeLens")).stream()
        .map(lens -> lens.getAsJsonObject("command"))
        .map(
            command ->
                command.get("title").getAsString() + ": " + command.get("command").getAsString())
        .filter(lens -> lens.startsWith("Run"))
        .toList();
  }

  private static JsonElement click(Client client, String command, Page page, String answer) {
    int call =
        client.start(
            "workspace/executeCommand",
            Map.of("command", command, "arguments", List.of(page.uri())));
    JsonObject question =
        client.take(message -> message.toString().contains("window/showMessageRequest"));
    client.send(
        "{\"jsonrpc\":\"2.0\",\"id\":"
            + question.get("id")
            + ",\"result\":{\"title\":\""
            + answer
            + "\"}}");
    return client.reply(call).get("result");
  }

  @Test
  void anEditorsPluginGetsItsOwnCommands() throws IOException {
    String options = "{\"clientCommands\": [\"flowsight.run\", \"flowsight.runWithMocks\"]}";
    try (Client client = Client.in(folder, Client.MODERN, options)) {
      assertEquals(
          List.of("Run: flowsight.run", "Run with mocks: flowsight.runWithMocks"),
          runLenses(saved(client)));
    }
  }

  @Test
  void theServerRunsOnlyOnceTheFolderIsTrusted() throws IOException {
    try (Client client = Client.in(folder)) {
      Page page = saved(client);
      String command = runLenses(page).get(1).replace("Run with mocks: ", "");
      assertTrue(click(client, command, page, "Cancel").isJsonNull());
      assertFalse(Files.exists(folder.resolve(".flowsight")));
      JsonObject result = click(client, command, page, "Trust and start").getAsJsonObject();
      assertEquals("{\"host\":\"mock host\"}", result.get("output").toString());
    }
  }

  @Test
  void theActionOnTheHintStoresTheSchemaAndChecksAgain() throws IOException {
    // An ATP hello: {version: 3, schema: {steps: {a: {}}}}.
    Files.writeString(
        folder.resolve("plugin.sh"),
        "printf '\\242gversion\\003fschema\\241esteps\\241aa\\240'; exec cat >/dev/null\n");
    Files.writeString(
        folder.resolve("config.yaml"),
        "deployers: {image: {deployer_name: process, command: [sh, plugin.sh]}}");
    try (Client client = Client.in(folder)) {
      Page page = saved(client);
      JsonObject hint =
          page.diagnostics().stream()
              .filter(one -> one.toString().contains("missing-schema"))
              .findFirst()
              .orElseThrow();
      JsonObject action =
          page.actions(Page.span(WORKFLOW, hint.get("range"))).stream()
              .filter(one -> one.get("title").getAsString().startsWith("Fetch"))
              .findFirst()
              .orElseThrow();
      String command = action.getAsJsonObject("command").get("command").getAsString();
      JsonElement result = click(client, command, page, "Trust and start");
      assertEquals(
          "completed", result.getAsJsonObject().get("status").getAsString(), result.toString());
      client.await(
          "textDocument/publishDiagnostics",
          published -> !published.toString().contains("missing-schema"));
    }
  }
}
