package dev.flowsight.lsp.extensions;

import dev.flowsight.diagram.graph.Graph;
import dev.flowsight.diagram.graph.GraphBuilder;
import dev.flowsight.diagram.viewer.Page;
import dev.flowsight.diagram.viewer.Pictures;
import dev.flowsight.diagram.viewer.Viewer;
import dev.flowsight.lsp.documents.OpenFile;
import dev.flowsight.lsp.documents.Snapshot;
import dev.flowsight.lsp.wire.Errors;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ShowDocumentParams;
import org.jspecify.annotations.Nullable;

/**
 * The "Show graph" lens and its commands. A layout runs only when a page asks for one, on the
 * command's thread or the viewer's, so it never holds up diagnostics.
 */
final class GraphCommands implements Extension {
  private static final String GRAPH = "flowsight.server.graph";
  private static final String PAGE = "flowsight.server.graphPage";
  private static final String URL = "flowsight.server.graphUrl";
  private static final String CURSOR = "flowsight.server.graphCursor";
  private static final String SHOW = "flowsight.server.showGraph";
  private static final String SHOW_IN_EDITOR = "flowsight.showGraph";

  private final Editor editor;
  private final Map<Path, Viewer> viewers = new ConcurrentHashMap<>();

  GraphCommands(Editor editor) {
    this.editor = editor;
  }

  @Override
  public List<String> commands() {
    return List.of(GRAPH, PAGE, URL, CURSOR, SHOW);
  }

  @Override
  public List<CodeLens> lenses(OpenFile file) {
    if (!file.isWorkflow()) {
      return List.of();
    }
    String command = editor.supports(SHOW_IN_EDITOR) ? SHOW_IN_EDITOR : SHOW;
    Command show = new Command("Show graph", command, List.of(file.uri()));
    return List.of(new CodeLens(file.range(Span.at(0)), show, null));
  }

  @Override
  public @Nullable Object execute(String command, Arguments arguments) throws Exception {
    return switch (command) {
      case PAGE -> Page.embedded();
      case GRAPH -> {
        Graph graph = graph(arguments.uri());
        yield graph == null
            ? null
            : Pictures.picture(graph, Pictures.view(Json.read(arguments.json(1).toString())));
      }
      case URL -> url(arguments.uri());
      case SHOW -> show(arguments.uri());
      default -> moveCursor(arguments);
    };
  }

  /** Any file may be included by the one in a viewer, so every viewer hears of it. */
  @Override
  public void changed(OpenFile file) {
    for (Viewer viewer : viewers.values()) {
      viewer.changed();
    }
  }

  @Override
  public void close() {
    for (Viewer viewer : viewers.values()) {
      viewer.close();
    }
  }

  private @Nullable Graph graph(String uri) {
    Snapshot snapshot = editor.snapshot();
    OpenFile file = snapshot.analyse(snapshot.path(uri));
    if (!file.isWorkflow()) {
      return null;
    }
    Path name = Objects.requireNonNull(file.path().getFileName());
    return GraphBuilder.of(file.analysis(), name, snapshot.files(), snapshot::uri);
  }

  private synchronized @Nullable String url(String uri) throws IOException {
    OpenFile file = editor.analyse(uri);
    if (!file.isWorkflow()) {
      return null;
    }
    Viewer viewer = viewers.get(file.path());
    if (viewer == null) {
      boolean canReveal = editor.abilities().showsDocuments();
      viewer = Viewer.start(0, () -> graphForViewer(uri), canReveal ? this::reveal : null);
      viewers.put(file.path(), viewer);
    }
    return viewer.url();
  }

  private Graph graphForViewer(String uri) {
    Graph graph = graph(uri);
    if (graph == null) {
      throw new Viewer.NoGraph("This file is no longer a workflow.");
    }
    return graph;
  }

  private @Nullable String show(String uri) throws IOException {
    String url = url(uri);
    if (url == null) {
      editor.showMessage(MessageType.Info, "This file is not a workflow, so it has no graph.");
      return null;
    }
    ShowDocumentParams browser = new ShowDocumentParams(url);
    browser.setExternal(true);
    if (!editor.showDocument(browser)) {
      editor.showMessage(MessageType.Info, "The graph is at " + url);
    }
    return url;
  }

  private void reveal(Viewer.Reveal place) {
    ShowDocumentParams source = new ShowDocumentParams(place.uri());
    source.setTakeFocus(true);
    source.setSelection(
        new Range(
            new Position(place.line() - 1, place.column() - 1),
            new Position(place.endLine() - 1, place.endColumn() - 1)));
    editor.showDocument(source);
  }

  private @Nullable Object moveCursor(Arguments arguments) {
    if (!arguments.json(1).isJsonPrimitive()
        || !arguments.json(1).getAsJsonPrimitive().isNumber()) {
      throw Errors.invalidParams("the second argument must be a line, counted from 0");
    }
    for (Viewer viewer : viewers.values()) {
      viewer.cursor(arguments.uri(), arguments.json(1).getAsInt() + 1);
    }
    return null;
  }
}
