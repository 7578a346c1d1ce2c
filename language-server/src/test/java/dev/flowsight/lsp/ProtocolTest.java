package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.flowsight.lsp.documents.Documents;
import dev.flowsight.typecheck.files.Content;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The server's manners, whatever the language. */
class ProtocolTest {
  static final String WORKFLOW =
      """
      name: release
      steps:
        - id: build
          instructions: Build it.
        - id: ship
          dependsOn: [biuld]
          instructions: Ship it.
      """;

  @TempDir Path folder;

  private static int errorCode(JsonObject reply) {
    return reply.getAsJsonObject("error").get("code").getAsInt();
  }

  @Test
  void followsTheLifeCycle() {
    try (Client client = new Client()) {
      assertEquals(-32002, errorCode(client.reply(client.start("workspace/symbol", Map.of()))));
      assertTrue(client.request("initialize", Map.of()).toString().contains("completionProvider"));
      assertTrue(client.request("shutdown", Map.of()).isJsonNull());
      assertEquals(-32600, errorCode(client.reply(client.start("workspace/symbol", Map.of()))));
      client.notify("exit", Map.of());
      assertEquals(0, client.exitCode());
    }
    Client dropped = Client.in(folder);
    dropped.close();
    assertEquals(1, dropped.exitCode());
  }

  @Test
  void exitsWithItsEditor() throws IOException {
    Process editor = new ProcessBuilder("cat").start();
    try (Client client = new Client()) {
      client.request("initialize", Map.of("processId", editor.pid()));
      editor.destroy();
      assertEquals(1, client.exitCode());
    }
  }

  @Test
  void aBadMessageFailsAlone() {
    try (Client client = Client.in(folder)) {
      Page page = client.open(folder.resolve("a.yaml"), WORKFLOW);
      client.send("{not json");
      client.send("[".repeat(100_000));
      client.notify("textDocument/didChange", Map.of("textDocument", 3));
      client.notify("$/unknown", Map.of());
      client.notify("$/cancelRequest", Map.of("id", 999));
      assertEquals(-32601, errorCode(client.reply(client.start("textDocument/unknown", Map.of()))));
      assertEquals(-32602, errorCode(client.reply(client.start("textDocument/hover", Map.of()))));
      Map<String, Object> noPosition = page.about(Map.of("positions", List.of(Map.of(), 1)));
      assertTrue(
          client.reply(client.start("textDocument/selectionRange", noPosition)).has("error"));
      assertEquals(List.of("unknown-step biuld"), page.faults());
    }
  }

  @Test
  void aRequestSeesTheEditsBeforeItAndNoneAfter() {
    try (Client client = Client.in(folder)) {
      Page page = client.open(folder.resolve("a.yaml"), WORKFLOW);
      List<Integer> asked = new ArrayList<>();
      for (int i = 0; i < 20; i++) {
        page.replace("\n    instructions: Build", "x\n    instructions: Build");
        asked.add(client.start("textDocument/documentSymbol", page.about(Map.of())));
      }
      for (int i = 0; i < 20; i++) {
        assertTrue(
            client.reply(asked.get(i)).toString().contains("\"build" + "x".repeat(i + 1) + "\""));
      }
      assertEquals(List.of("unknown-step biuld"), page.faults());
    }
  }

  @Test
  void workStopsWhenItIsCancelled() {
    Documents documents = new Documents();
    Path path = documents.open("untitled:1", 1, Content.of(WORKFLOW));
    assertThrows(CancellationException.class, () -> documents.snapshot(() -> true).analyse(path));
  }

  @Test
  void countsColumnsInUtf16WhateverTheLineEnd() {
    for (String lineEnd : List.of("\r\n", "\r")) {
      try (Client client = Client.in(folder)) {
        String text =
            "name: x\nsteps:\n  - {id: build}\n  - {instructions: 😀😀, id: b, dependsOn: [biuld]}\n";
        Page page = client.open(folder.resolve("a.yaml"), text.replace("\n", lineEnd));
        assertEquals(List.of("unknown-step biuld"), page.faults());
        assertEquals(List.of(), page.replace("biuld", "build").faults());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "untitled:Untitled-1",
        "file:///c%3A/My%20Flows/caf%C3%A9.yaml",
        "file:///C:/My Flows/[draft] 100%.yaml",
        "file://server/share/a.yaml",
        "vscode-vfs://github/team/repo/a.yaml"
      })
  void takesAnyUriWithNoFolderAndNoCapabilities(String uri) {
    try (Client client = Client.in(null, "{}", "null")) {
      Page page = client.open(uri, WORKFLOW.replace("biuld", "build"));
      assertEquals(List.of(), page.faults());
      JsonElement edit =
          page.ask(
              "rename",
              Map.of("position", page.position(WORKFLOW.indexOf("build")), "newName", "make"));
      assertEquals(page.text().replace("build", "make"), Page.edited(uri, page.text(), edit));
      assertTrue(Page.objects(page.ask("documentSymbol")).get(0).has("location"));
    }
  }

  @Test
  void closingAFileClearsItsFindings() {
    try (Client client = Client.in(folder)) {
      Page page = client.open(folder.resolve("a.yaml"), WORKFLOW);
      assertEquals(1, page.faults().size());
      page.close();
      assertEquals(
          0,
          client
              .await("textDocument/publishDiagnostics", any -> true)
              .getAsJsonArray("diagnostics")
              .size());
    }
  }

  @Test
  void aDocumentKeepsItsDialectUntilAnotherIsPastedOverIt() {
    try (Client client = Client.in(folder)) {
      Page page = client.open(folder.resolve("a.yaml"), WORKFLOW);
      page.replace(WORKFLOW.substring(WORKFLOW.indexOf("steps:")), "ste");
      assertEquals(List.of("yaml-syntax ste"), page.faults());
      page.replace(page.text(), "services:\n  web:\n    image: [nginx\n");
      assertEquals(List.of(), page.diagnostics());
    }
  }

  @Test
  void otherYamlGetsNothing() {
    try (Scene scene =
        new Scene(folder, "services:\n  web: &w\n    image: \"nginx\n    ‸\n  db: *w\n")) {
      assertEquals(List.of(), scene.page.diagnostics());
      assertEquals(List.of(), scene.labels());
      assertEquals("", scene.hover());
      for (String feature :
          List.of("documentSymbol", "foldingRange", "codeLens", "codeAction", "definition")) {
        assertEquals(new JsonArray(), scene.ask(feature), feature);
      }
    }
  }

  @Test
  void theUserCanChooseTheDialect() {
    try (Client client = Client.in(folder)) {
      Page page = client.open(folder.resolve("a.yaml"), WORKFLOW);
      assertEquals(1, page.faults().size());
      assertTrue(
          client
              .execute("flowsight.server.describe", page.uri())
              .toString()
              .contains("\"dialect\":\"zenflow\""));
      client.execute("flowsight.server.setDialect", page.uri(), "none");
      assertEquals(List.of(), page.faults());
      client.execute("flowsight.server.setDialect", page.uri(), null);
      assertEquals(1, page.faults().size());
    }
  }

  @Test
  void aDocumentTooLargeToHoldIsRefusedAndTheServerLives() {
    try (Client client = Client.in(folder)) {
      Page huge = client.open(folder.resolve("huge.yaml"), WORKFLOW + "#".repeat(25_000_000));
      assertTrue(huge.diagnostics().toString().contains("larger than the limit"));
      assertEquals(
          List.of(),
          client.open(folder.resolve("data.yaml"), "a: b\n".repeat(5_000_000)).diagnostics());
      assertEquals(1, client.open(folder.resolve("a.yaml"), WORKFLOW).faults().size());
    }
  }
}
