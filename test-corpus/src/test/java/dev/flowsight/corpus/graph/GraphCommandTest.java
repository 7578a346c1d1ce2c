package dev.flowsight.corpus.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.flowsight.corpus.Flowsight;
import dev.flowsight.corpus.Flowsight.Result;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

class GraphCommandTest {
  private static final String FLOW =
      """
      name: release
      steps:
        - id: build
          instructions: Build it.
        - id: test
          instructions: Test it.
          dependsOn: [build]
        - id: ship
          instructions: Ship it.
          dependsOn: [build, test]
      """;

  @TempDir Path folder;

  @Test
  void jsonHasStepsWithLinesAndEdgesFromWhatIsNeeded() {
    Flowsight.write(folder, "flow.yaml", FLOW);
    JsonObject graph = Flowsight.call(folder, "plan", "flow.yaml", "--format", "json").json();
    assertEquals(
        List.of("build step 3", "test step 5", "ship step 8"),
        rows(graph, "nodes", "id", "kind", "line"));
    assertEquals(
        List.of("build test", "build ship", "test ship"), rows(graph, "edges", "from", "to"));
  }

  @Test
  void aWorkflowWithAnErrorIsDrawnAndNoted() {
    Flowsight.write(folder, "flow.yaml", FLOW.replace("[build]", "[biuld]"));
    Result result = Flowsight.call(folder, "graph", "flow.yaml");
    assertEquals(0, result.exit());
    assertTrue(result.out().contains("needs biuld (missing)\n    error at line 7:"), result.out());
    assertEquals(
        "note: the workflow has 1 error; see \"flowsight check flow.yaml\"\n", result.err());
  }

  @Test
  void anotherProcessWritesTheSameBytes() {
    Path cases = Flowsight.CASES.resolve("arcaflow");
    String[] args = {"graph", "case-01.yaml", "--format", "html"};
    Result first = Flowsight.call(cases, args);
    assertEquals(0, first.exit(), first.err());
    assertEquals(first.out(), Flowsight.run(cases, args).out());
  }

  @Test
  void whatCannotBeShownIsRefused() throws IOException {
    Flowsight.write(folder, "flow.yaml", FLOW);
    Flowsight.write(folder, "other.yaml", "colour: blue\n");
    assertRefused("cannot read gone.yaml", "graph", "gone.yaml");
    assertRefused("other.yaml is ", "view", "other.yaml");
    assertRefused("--format", "graph", "flow.yaml", "--format", "png");
    assertRefused("--port must be", "view", "flow.yaml", "--port", "70000");
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      String port = Integer.toString(taken.getLocalPort());
      assertRefused("on port " + port, "view", "flow.yaml", "--port", port);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"arcaflow", "stepflow", "jigspec", "goflow", "zenflow"})
  void everyCaseDrawsWhetherValidOrNot(String dialect) throws Exception {
    Path cases = Flowsight.CASES.resolve(dialect);
    List<Path> files;
    try (Stream<Path> all = Files.walk(cases)) {
      files = all.filter(file -> file.toString().endsWith(".yaml")).toList();
    }
    assertTrue(files.size() > 10, "too few cases in " + cases);
    DocumentBuilder xml = DocumentBuilderFactory.newInstance().newDocumentBuilder();
    for (Path file : files) {
      Result result =
          Flowsight.call(
              cases, "graph", file.toString(), "--dialect", dialect, "--format=svg", "--stages");
      assertEquals(0, result.exit(), file + ": " + result.err());
      InputSource svg = new InputSource(new StringReader(result.out()));
      assertEquals("svg", xml.parse(svg).getDocumentElement().getTagName(), file.toString());
    }
  }

  private void assertRefused(String reason, String... args) {
    Result result = Flowsight.call(folder, args);
    assertEquals(2, result.exit());
    assertTrue(result.err().contains(reason), result.err());
  }

  private static List<String> rows(JsonObject graph, String list, String... fields) {
    List<String> rows = new ArrayList<>();
    for (JsonElement item : graph.getAsJsonArray(list)) {
      JsonObject object = item.getAsJsonObject();
      rows.add(String.join(" ", Stream.of(fields).map(f -> object.get(f).getAsString()).toList()));
    }
    return rows;
  }
}
