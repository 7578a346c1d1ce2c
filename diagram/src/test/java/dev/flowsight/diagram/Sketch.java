package dev.flowsight.diagram;

import dev.flowsight.diagram.graph.Graph;
import dev.flowsight.diagram.graph.GraphBuilder;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Graphs from text, and graphs as text. */
public final class Sketch {
  private static final Path FOLDER = Path.of("/no-such-folder").toAbsolutePath();

  private Sketch() {}

  /** {@code others} alternates the names and texts of files beside the workflow. */
  public static Graph graph(String dialect, String text, String... others) {
    Path file = FOLDER.resolve("flow.yaml");
    Map<Path, Content> texts = new HashMap<>(Map.of(file, new Content.Text(text, null)));
    for (int i = 0; i < others.length; i += 2) {
      texts.put(FOLDER.resolve(others[i]), new Content.Text(others[i + 1], null));
    }
    FileSource files = new Overlay(texts, Disk.FILES);
    return GraphBuilder.of(
        Workspace.forBatch().analyze(files, file, Request.DEFAULT.withDialect(dialect)),
        Path.of("flow.yaml"),
        files);
  }

  /** One sorted line for each edge. */
  public static String edges(Graph graph) {
    return graph.edges().stream()
        .map(e -> e.from() + " -> " + e.to() + " " + e.kind().id() + (e.inCycle() ? " cycle" : ""))
        .sorted()
        .collect(Collectors.joining("\n", "", "\n"));
  }
}
