package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TestLensTest {
  @TempDir Path folder;

  private static List<String> casesWithALens(Page page) {
    return Page.objects(page.ask("codeLens")).stream()
        .filter(
            lens -> lens.getAsJsonObject("command").get("title").getAsString().equals("Run test"))
        .map(page::under)
        .toList();
  }

  private Page saved(Client client, String name, String text) throws IOException {
    return client.open(Files.writeString(folder.resolve(name), text), text);
  }

  @Test
  void eachCaseHasALensThatRunsItOnceTheFolderIsTrusted() throws IOException {
    try (Client client = Client.in(folder)) {
      Page flow =
          saved(
              client,
              "flow.yaml",
              """
          output: {$input: n}
          test:
            cases:
              - {name: right, input: {n: 1}, output: {outcome: success, result: 1}}
              - {name: wrong, input: {n: 1}, output: {outcome: success, result: 2}}
          """);
      assertEquals(List.of("right", "wrong"), casesWithALens(flow));
      assertEquals(
          List.of("beside"),
          casesWithALens(saved(client, "flow.test.yaml", "cases: [{name: beside}]\n")));

      int call =
          client.start(
              "workspace/executeCommand",
              Map.of(
                  "command", "flowsight.server.test", "arguments", List.of(flow.uri(), "wrong")));
      JsonObject question =
          client.take(message -> message.toString().contains("window/showMessageRequest"));
      client.send(
          "{\"jsonrpc\":\"2.0\",\"id\":"
              + question.get("id")
              + ",\"result\":{\"title\":\"Trust and start\"}}");
      assertEquals(
          "{\"wrong\":[\"result: expected 2, got 1\"]}",
          client.reply(call).get("result").toString());
    }
  }
}
