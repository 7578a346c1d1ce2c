package dev.flowsight.diagram.graph;

import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Stages;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Builds the graph of a workflow and of the workflows that its steps run. */
public final class GraphBuilder {
  /** Files that include each other many times over grow exponentially; the rest stay closed. */
  private static final int MOST_NODES_TO_INCLUDE_MORE = 5_000;

  final Set<String> ids = new HashSet<>();
  final List<GraphNode> nodes = new ArrayList<>();
  final List<GraphEdge> edges = new ArrayList<>();
  final Set<Problem> problems = new LinkedHashSet<>();
  final Map<String, Stages> stages = new HashMap<>();

  private final Analysis top;
  private final Path shownAs;
  private final FileSource files;
  private final Function<Path, String> uris;
  private final Workspace workspace = Workspace.forBatch();
  private final Map<Path, Analysis> included = new HashMap<>();
  private final Map<Path, Graph.Source> sources = new LinkedHashMap<>();
  private final Set<Path> open = new HashSet<>();

  private GraphBuilder(Analysis top, Path shownAs, FileSource files, Function<Path, String> uris) {
    this.uris = uris;
    this.top = top;
    this.shownAs = shownAs;
    this.files = files;
  }

  /** The paths in the graph are {@code shownAs} for the workflow's own file and lead on from it. */
  public static Graph of(Analysis analysis, Path shownAs, FileSource files) {
    return of(analysis, shownAs, files, file -> file.toUri().toString());
  }

  /** For an editor, which has its own address for each file. */
  public static Graph of(
      Analysis analysis, Path shownAs, FileSource files, Function<Path, String> uris) {
    GraphBuilder built = new GraphBuilder(analysis, shownAs, files, uris);
    built.add(analysis, Graph.TOP);
    Graph.About about =
        new Graph.About(
            String.valueOf(shownAs.getFileName()),
            Objects.requireNonNullElse(analysis.dialect(), ""),
            List.copyOf(built.sources.values()),
            List.copyOf(built.problems),
            Map.copyOf(built.stages));
    return new Graph(about, built.nodes, built.edges);
  }

  /** Puts the nodes of another file inside a step, unless that file is already around it. */
  void include(Path file, String step) {
    if (files.kind(file) != FileSource.Kind.FILE
        || top.boundary().excludes(files, file)
        || open.contains(files.real(file))
        || nodes.size() > MOST_NODES_TO_INCLUDE_MORE) {
      return;
    }
    Request request =
        Request.DEFAULT
            .withDialect(top.dialect())
            .withAsDocumented(top.asDocumented())
            .includingIgnored()
            .within(top.boundary());
    Analysis analysis =
        included.computeIfAbsent(file, path -> workspace.analyze(files, path, request));
    if (analysis.dialect() != null && isWorkflow(analysis)) {
      add(analysis, step);
    }
  }

  /** A page holds the text of its files, and a step may name any file, such as one of secrets. */
  private static boolean isWorkflow(Analysis analysis) {
    return analysis.model().symbols().stream()
            .anyMatch(symbol -> symbol.id().kind() == SymbolId.Kind.STEP)
        || Dialects.recognise(analysis.file(), analysis.document()) != null;
  }

  String shownPath(Path file) {
    Path folder = top.file().getParent();
    Path shown = file;
    if (file.equals(top.file())) {
      shown = shownAs;
    } else if (folder != null && Objects.equals(folder.getRoot(), file.getRoot())) {
      shown = shownAs.resolveSibling(folder.relativize(file)).normalize();
    }
    return shown.toString().replace(File.separatorChar, '/');
  }

  private void add(Analysis analysis, String parent) {
    Path file = analysis.file();
    sources.putIfAbsent(file, new Graph.Source(shownPath(file), uris.apply(file), analysis.text()));
    open.add(files.real(file));
    new FileGraph(this, analysis, parent).add();
    open.remove(files.real(file));
  }
}
