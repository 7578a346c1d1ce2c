package dev.flowsight.corpus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.flowsight.cli.Main;
import dev.flowsight.runner.toy.ToyRuntime;
import dev.flowsight.typecheck.toy.ToyDialect;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The product as it is built, with the toy language's two packages and a line more in each
 * registry.
 */
class SixthLanguageTest {
  private static final String SONG =
      """
      verses:
        last: {say: world, after: [first]}
        first: {say: hello}
      """;

  @TempDir static Path registries;
  @TempDir Path folder;

  @BeforeAll
  static void register() throws IOException {
    register(
        "typecheck/src/main/java/dev/flowsight/typecheck/dialects/Dialects.java", ToyDialect.class);
    register("runner/src/main/java/dev/flowsight/runner/Runtimes.java", ToyRuntime.class);
  }

  /** Compiles a copy of the registry that lists one class more. */
  private static void register(String source, Class<?> language) throws IOException {
    Path original = Flowsight.ROOT.resolve(source);
    String text =
        Files.readString(original)
            .replaceFirst(
                "(?s)(Registry\\.load\\(.*?)\\);", "$1, \"" + language.getName() + "\");");
    Path copy = Files.writeString(registries.resolve(original.getFileName()), text);
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                registries.toString(),
                copy.toString()));
  }

  private ProcessBuilder withToy(String... args) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                registries + File.pathSeparator + System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(args));
    return new ProcessBuilder(command).directory(folder.toFile());
  }

  private Flowsight.Result flowsight(String song, String... args) {
    Flowsight.write(folder, "song.yaml", song);
    return Flowsight.run(withToy(args), "");
  }

  @Test
  void theProductAloneDoesNotKnowIt() {
    Flowsight.write(folder, "song.yaml", SONG);
    var result = Flowsight.call(folder, "check", "--dialect", "toy", "song.yaml");
    assertEquals(2, result.exit());
    assertTrue(result.err().contains("no dialect is named \"toy\""), result.err());
  }

  @Test
  void itIsRecognisedCheckedAndFixed() throws IOException {
    String slipped = SONG.replace("[first]", "[frist]").replace("say: hello", "sya: hello");
    var result = flowsight(slipped, "check", ".");
    assertEquals(1, result.exit(), result.err());
    assertTrue(
        result
            .out()
            .contains("error[unknown-step]: no step is named \"frist\"; did you mean \"first\"?"),
        result.out());
    assertTrue(result.out().contains("error[unknown-key]"), result.out());

    assertEquals(0, flowsight(slipped, "check", "--fix", ".").exit());
    assertEquals(SONG, Files.readString(folder.resolve("song.yaml")));
  }

  @Test
  void itIsDrawn() {
    var edges =
        flowsight(SONG, "graph", "--format", "json", "song.yaml").json().getAsJsonArray("edges");
    assertEquals(1, edges.size());
    JsonObject edge = edges.get(0).getAsJsonObject();
    assertEquals(
        "first -> last", edge.get("from").getAsString() + " -> " + edge.get("to").getAsString());
  }

  @Test
  void itRunsWithItsOwnOption() {
    var result = flowsight(SONG, "run", "song.yaml", "--shout");
    assertEquals(0, result.exit(), result.err());
    assertEquals("HELLO WORLD\n", result.out());
  }

  @Test
  void theHelpListsIt() {
    String help = flowsight(SONG, "run", "--help").out().replaceAll("\\s+", " ");
    assertTrue(help.contains(" or toy."), help);
    assertTrue(help.contains("--shout toy: Say every word in capitals."), help);
  }

  @Test
  void anEditorCompletesAndRenamesIt() throws Exception {
    var server = new ServerProcess(withToy("lsp"), folder);
    assertTrue(
        server
            .open("song.yaml", SONG + "  other:\n    say: again\n    a\n")
            .contains("\"diagnostics\":[{"));
    assertEquals(List.of("after"), labels(ask(server, "completion", 5, 5)));
    assertTrue(labels(ask(server, "completion", 1, 29)).contains("first"));

    JsonObject changes = ask(server, "rename", 2, 3).getAsJsonObject("changes");
    List<String> places = new ArrayList<>();
    for (JsonElement edit :
        changes.getAsJsonArray(folder.resolve("song.yaml").toUri().toString())) {
      JsonObject start = edit.getAsJsonObject().getAsJsonObject("range").getAsJsonObject("start");
      places.add(
          start.get("line")
              + ":"
              + start.get("character")
              + " "
              + edit.getAsJsonObject().get("newText").getAsString());
    }
    assertEquals(Set.of("1:29 opening", "2:2 opening"), Set.copyOf(places));
    server.quit();
  }

  private JsonObject ask(ServerProcess server, String feature, int line, int character)
      throws IOException {
    String reply =
        server.ask(
            "textDocument/" + feature,
            Map.of(
                "textDocument",
                Map.of("uri", folder.resolve("song.yaml").toUri().toString()),
                "position",
                Map.of("line", line, "character", character),
                "newName",
                "opening"));
    JsonObject message = JsonParser.parseString(reply).getAsJsonObject();
    assertTrue(message.has("result"), reply);
    return message.getAsJsonObject("result");
  }

  private static List<String> labels(JsonObject completion) {
    return completion.getAsJsonArray("items").asList().stream()
        .map(item -> item.getAsJsonObject().get("label").getAsString())
        .toList();
  }
}
