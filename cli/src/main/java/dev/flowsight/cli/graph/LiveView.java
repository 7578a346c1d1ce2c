package dev.flowsight.cli.graph;

import dev.flowsight.cli.lint.Checker;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.diagram.graph.Graph;
import dev.flowsight.diagram.graph.GraphBuilder;
import dev.flowsight.diagram.viewer.Viewer;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** A viewer of a workflow on disk. It keeps showing the same version until it is refreshed. */
public final class LiveView implements AutoCloseable {
  private final Workspace workspace = Workspace.forEditing();
  private final Path shownAs;
  private final Viewer viewer;
  private Analysis analysis;
  private volatile Graph graph;
  private volatile String trouble = "";

  private LiveView(Analysis analysis, Path shownAs, int port) throws IOException {
    this.analysis = analysis;
    this.shownAs = shownAs;
    this.graph = GraphBuilder.of(analysis, shownAs, Disk.FILES);
    this.viewer = Viewer.start(port, this::graph, null);
  }

  /** Port 0 is any free one. */
  public static LiveView open(Analysis analysis, Path shownAs, int port) {
    try {
      return new LiveView(analysis, shownAs, port);
    } catch (IOException e) {
      throw new UsageError("cannot serve the viewer on port " + port + ": " + e.getMessage());
    }
  }

  public Viewer viewer() {
    return viewer;
  }

  /** Redraws if the workflow, or anything that its analysis read, has changed. */
  void refresh(Request request) {
    String before = trouble;
    Graph shown = graph;
    trouble = update(request);
    if (!graph.equals(shown) || !trouble.equals(before)) {
      viewer.changed();
    }
  }

  @Override
  public void close() {
    viewer.close();
  }

  /** Returns why there is no graph, or nothing. */
  private String update(Request request) {
    Path file = analysis.file();
    Content content = Disk.FILES.read(file);
    if (content instanceof Content.Unreadable unreadable) {
      return "Cannot read " + shownAs + ": " + unreadable.reason();
    }
    // A half-typed file may not show its language, so it keeps the one that it had.
    Analysis now =
        workspace.analyze(
            new Overlay(Map.of(file, content), Disk.FILES),
            file,
            request.withFallback(analysis.dialect()).includingIgnored());
    if (now.dialect() == null) {
      return shownAs + " is " + Checker.whyNoWorkflow(now);
    }
    if (now != analysis) {
      analysis = now;
      graph = GraphBuilder.of(now, shownAs, Disk.FILES);
    }
    return "";
  }

  private Graph graph() {
    String reason = trouble;
    if (!reason.isEmpty()) {
      throw new Viewer.NoGraph(reason);
    }
    return graph;
  }
}
