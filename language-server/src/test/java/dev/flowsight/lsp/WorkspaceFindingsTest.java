package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.flowsight.lsp.wire.Params;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.structure.FilePathCheck;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Closed files have their findings too. */
class WorkspaceFindingsTest {
  private static final String SOUND =
      """
      name: notes
      inputs: {topic: {}}
      agents:
        writer:
          inline: {prompt: Be brief.}
      steps:
        - id: draft
          agent: writer
          prompt: Write of {{inputs.topic}}.
      """;
  private static final String FAULTY = SOUND.replace("agent: writer", "agent: writter");
  private static final String WITH_PROGRESS = "{\"window\": {\"workDoneProgress\": true}}";
  private static final List<String> UNKNOWN_AGENT = List.of("8 unknown-agent");

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  /** The next findings of a closed file, each as its line and code. */
  private static List<String> next(Client client, Path file) {
    JsonObject published =
        client.await(
            "textDocument/publishDiagnostics",
            params ->
                params.get("uri").getAsString().equals(file.toUri().toString())
                    && !params.has("version"));
    return Page.objects(published.get("diagnostics")).stream()
        .map(
            found ->
                Params.number(found, "range", "start", "line")
                    + 1
                    + " "
                    + Params.text(found, "code"))
        .toList();
  }

  private static void answer(Client client, String method, String result) {
    JsonObject asked = client.take(message -> method.equals(Params.text(message, "method")));
    client.send(
        "{\"jsonrpc\": \"2.0\", \"id\": " + asked.get("id") + ", \"result\": " + result + "}");
  }

  /** The files that get findings from the start of the progress display to its end. */
  private Set<String> onePass(Client client) {
    answer(client, "window/workDoneProgress/create", "null");
    client.await("$/progress", params -> "begin".equals(Params.text(params, "value", "kind")));
    Set<String> files = new TreeSet<>();
    while (true) {
      JsonObject message = client.take(any -> true);
      String uri = Params.text(message, "params", "uri");
      if ("end".equals(Params.text(message, "params", "value", "kind"))) {
        return files;
      } else if (uri != null) {
        files.add(folder.toUri().relativize(URI.create(uri)).toString());
      }
    }
  }

  private static void configure(Client client, boolean on) {
    client.notify(
        "workspace/didChangeConfiguration",
        Map.of("settings", Map.of("flowsight", Map.of("checkWorkspace", on))));
  }

  @Test
  void aClosedWorkflowHasItsErrorsAndNoHints() throws IOException {
    Path closed = write("closed.yaml", FAULTY + "skills: []\n");
    try (Client client = Client.in(folder)) {
      assertEquals(List.of(), client.open(write("open.yaml", SOUND), SOUND).faults());
      assertEquals(UNKNOWN_AGENT, next(client, closed));
    }
  }

  @Test
  void theFilesAreThoseOfCheck() throws IOException {
    write(".gitignore", "build/\n");
    write(".flowsight.yaml", "ignore: [vendor/]\nseverty: {}\n");
    for (String name :
        List.of("a/b/deep.yml", "build/w.yaml", "vendor/w.yaml", "node_modules/w.yaml")) {
      write(name, FAULTY);
    }
    write("sound.yaml", SOUND);
    write("sound.test.yaml", "cases: 3\n");
    write("compose.yaml", "services: [unclosed\n");
    write("big.json", "[" + "1,\n".repeat(400_000) + "1]");
    write("a/filed.yaml", SOUND.replace("inline: {prompt: Be brief.}", "file: ../docs/w.md"));
    write("docs/w.md", "---\ntools: view\n---\n");
    write("docs/copilot.agent.md", "---\ntools: view\n---\n");
    try (Client client = Client.in(folder, WITH_PROGRESS, "{}")) {
      assertEquals(
          Set.of(".flowsight.yaml", "a/b/deep.yml", "a/filed.yaml", "docs/w.md", "sound.test.yaml"),
          onePass(client));
    }
  }

  @Test
  void filesChangeAppearAndVanishAndNobodySaysSo() throws IOException {
    Path mended = write("mended.yaml", FAULTY);
    Path deleted = write("old/deleted.yaml", FAULTY);
    Path ignored = write("ignored.yaml", FAULTY);
    try (Client client = Client.in(folder)) {
      for (Path file : List.of(mended, deleted, ignored)) {
        assertEquals(UNKNOWN_AGENT, next(client, file));
      }
      write("mended.yaml", SOUND);
      Files.delete(deleted);
      write(".gitignore", "ignored.yaml\n");
      assertEquals(UNKNOWN_AGENT, next(client, write("new/added.yaml", FAULTY)));
      for (Path file : List.of(mended, deleted, ignored)) {
        assertEquals(List.of(), next(client, file));
      }
    }
  }

  @Test
  void theEditorReportsAChangeThatLeavesTimeAndSizeAlone() throws IOException {
    FileTime time = FileTime.fromMillis(1_000_000);
    Path file = Files.setLastModifiedTime(write("w.yaml", FAULTY), time);
    try (Client client = Client.in(folder)) {
      assertEquals(UNKNOWN_AGENT, next(client, file));
      Files.setLastModifiedTime(write("w.yaml", SOUND + "\n"), time);
      client.notify(
          "workspace/didChangeWatchedFiles",
          Map.of("changes", List.of(Map.of("uri", file.toUri().toString(), "type", 2))));
      assertEquals(List.of(), next(client, file));
    }
  }

  @Test
  void anUnsavedEditReachesAClosedCompanionUntilItIsDiscarded() throws IOException {
    Path workflow = write("w.yaml", SOUND);
    Path input = write("in.yaml", "# flowsight: input-for=w.yaml\ntopic: owls\n");
    try (Client client = Client.in(folder)) {
      Page page =
          client
              .open(workflow, SOUND)
              .replace("{topic: {}}", "{theme: {}}")
              .replace(".topic", ".theme");
      assertTrue(next(client, input).contains("2 missing-key"));
      page.close();
      assertEquals(List.of(), next(client, input));
    }
  }

  @Test
  void aFileThatIsClosedUnsavedGoesBackToItsFindingsOnDisk() throws IOException {
    Path file = write("w.yaml", FAULTY);
    try (Client client = Client.in(folder)) {
      assertEquals(UNKNOWN_AGENT, next(client, file));
      Page page = client.open(file, FAULTY).replace("writter", "writer");
      assertEquals(List.of(), page.faults());
      page.close();
      assertEquals(List.of(), next(client, file));
      assertEquals(UNKNOWN_AGENT, next(client, file));
    }
  }

  @Test
  void foldersComeAndGo() throws IOException {
    Path first = write("first/w.yaml", FAULTY);
    Path second = write("second/w.yaml", FAULTY);
    try (Client client = Client.in(first.getParent())) {
      assertEquals(UNKNOWN_AGENT, next(client, first));
      Function<Path, Object> around =
          file -> List.of(Map.of("uri", file.getParent().toUri().toString()));
      client.notify(
          "workspace/didChangeWorkspaceFolders",
          Map.of("event", Map.of("added", around.apply(second), "removed", around.apply(first))));
      assertEquals(List.of(), next(client, first));
      assertEquals(UNKNOWN_AGENT, next(client, second));
    }
  }

  @Test
  void itIsTurnedOnAndOffWhileTheServerRuns() throws IOException {
    Path file = write("w.yaml", FAULTY);
    try (Client client =
        Client.in(
            folder, "{\"workspace\": {\"configuration\": true}}", "{\"checkWorkspace\": false}")) {
      answer(client, "workspace/configuration", "[null]");
      configure(client, true);
      assertEquals(UNKNOWN_AGENT, next(client, file));
      configure(client, false);
      assertEquals(List.of(), next(client, file));
      configure(client, true);
      assertEquals(UNKNOWN_AGENT, next(client, file));
      client.notify("workspace/didChangeConfiguration", Map.of());
      answer(client, "workspace/configuration", "[{\"checkWorkspace\": false}]");
      assertEquals(List.of(), next(client, file));
    }
  }

  @Test
  void turnedOffFromTheStartItSaysNothingOfAClosedFile() throws IOException {
    Path closed = write("closed.yaml", FAULTY);
    Path agent = write("w.md", "---\n---\n");
    String filed = SOUND.replace("inline: {prompt: Be brief.}", "file: w.md");
    try (Client client = Client.in(folder, "{}", "{\"checkWorkspace\": false}")) {
      Page page = client.open(folder.resolve("open.yaml"), filed);
      assertEquals(List.of(), page.faults());
      // Open files look at the disk less often than a check of closed ones would take to start.
      Files.delete(agent);
      assertEquals(1, page.faults().size());
      client.start("shutdown", Map.of());
      assertFalse(client.take(any -> true).toString().contains(closed.getFileName().toString()));
    }
  }

  @Test
  void aLinkOutOfTheProjectShowsNoneOfItsText() throws IOException {
    Path secret = write("outside/w.yaml", FAULTY);
    Path link =
        Files.createSymbolicLink(
            Files.createDirectory(folder.resolve("project")).resolve("w.yaml"), secret);
    try (Client client = Client.in(link.getParent())) {
      assertEquals(
          List.of("1 " + FilePathCheck.outsideFinding("w.yaml", Span.at(0)).code()),
          next(client, link));
    }
  }
}
