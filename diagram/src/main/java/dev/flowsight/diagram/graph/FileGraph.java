package dev.flowsight.diagram.graph;

import dev.flowsight.diagram.graph.GraphNode.Kind;
import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds one file's model to a graph, at the top or inside the step that includes it. */
final class FileGraph {
  private final GraphBuilder graph;
  private final Analysis analysis;
  private final String root;
  private final String path;
  private final Lines lines;
  private final Map<SymbolId, String> ids = new HashMap<>();
  private final Map<String, String> scopes = new HashMap<>();
  private final Set<Edge> cyclicEdges = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<SymbolId> cyclicSymbols = new HashSet<>();
  private final Set<SymbolId> required = new HashSet<>();

  FileGraph(GraphBuilder graph, Analysis analysis, String root) {
    this.graph = graph;
    this.analysis = analysis;
    this.root = root;
    this.path = graph.shownPath(analysis.file());
    this.lines = new Lines(analysis.text());
  }

  void add() {
    for (List<Edge> cycle : analysis.model().cycles()) {
      cyclicEdges.addAll(cycle);
      cycle.forEach(edge -> cyclicSymbols.add(edge.from()));
    }
    for (Reference reference : analysis.model().references()) {
      if (reference.ifMissing() != null) {
        required.add(reference.target());
      }
    }
    List<Symbol> symbols = new ArrayList<>(analysis.model().symbols());
    symbols.removeIf(symbol -> kindOf(symbol.id()) == null);
    // Outer scopes first, so that every node finds its group.
    symbols.sort(
        Comparator.comparingLong((Symbol symbol) -> depth(symbol.id().scope()))
            .thenComparingInt(symbol -> symbol.extent().start()));
    Map<Symbol, List<Problem>> problems = problemsOf(symbols);
    for (Symbol symbol : symbols) {
      add(symbol, problems.getOrDefault(symbol, List.of()));
    }
    analysis.model().edges().forEach(this::add);
  }

  private void add(Symbol symbol, List<Problem> problems) {
    Kind kind = Objects.requireNonNull(kindOf(symbol.id()));
    String parent = groupOf(symbol.id().scope());
    String id = claim(symbol.id(), kind, parent);
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("description", symbol.doc().strip());
    facts.put("type", typeName(symbol.type()));
    Path opens = symbol.opens();
    facts.put("file", opens == null ? "" : graph.shownPath(opens));
    facts.values().removeIf(fact -> List.of("", kind.id(), symbol.id().name()).contains(fact));
    graph.nodes.add(
        new GraphNode(
            id,
            kind,
            parent,
            symbol.id().name(),
            kind == Kind.STEP ? symbol.detail() : kind.id(),
            locate(symbol.name()),
            locate(symbol.extent()),
            facts,
            problems,
            cyclicSymbols.contains(symbol.id()),
            0));
    if (kind != Kind.STEP) {
      return;
    }
    scopes.putIfAbsent(symbol.id().inner(), id);
    if (!symbol.stages().next().isEmpty()) {
      graph.stages.put(id, symbol.stages());
    }
    if (opens != null) {
      graph.include(opens, id);
    }
  }

  private void add(Edge edge) {
    String to = nodeOf(edge.to(), edge.span());
    String from = to == null ? null : nodeOf(edge.from(), edge.span());
    if (from == null || to == null) {
      return;
    }
    EdgeKind kind =
        switch (edge.kind()) {
          case DATA -> EdgeKind.DATA;
          case ORDER -> EdgeKind.ORDER;
          case CONDITION -> EdgeKind.CONDITION;
          case OPTIONAL -> EdgeKind.OPTIONAL;
          case ONE_OF -> EdgeKind.ONE_OF;
          case STOP_IF -> EdgeKind.STOP;
        };
    EdgeReason flow =
        new EdgeReason(
            kind,
            edge.label(),
            typeName(edge.type()),
            edge.fromStage(),
            edge.toStage(),
            edge.waits() && kind != EdgeKind.STOP,
            cyclicEdges.contains(edge),
            locate(edge.span()));
    graph.edges.add(new GraphEdge(from, to, List.of(flow)));
  }

  /** An input or output that is used and not declared gets a node at its first use. */
  private @Nullable String nodeOf(SymbolId symbol, Span use) {
    Kind kind = kindOf(symbol);
    if (ids.containsKey(symbol) || kind == null) {
      return ids.get(symbol);
    }
    if (kind == Kind.STEP) {
      if (!required.contains(symbol) && !isReported(use)) {
        return null;
      }
      kind = Kind.MISSING;
    }
    String parent = groupOf(symbol.scope());
    String id = claim(symbol, kind, parent);
    String name = symbol.name().isEmpty() ? kind.id() : symbol.name();
    String caption = kind == Kind.MISSING ? "no such step" : kind.id();
    SourceRange at = locate(use);
    graph.nodes.add(
        new GraphNode(id, kind, parent, name, caption, at, at, Map.of(), List.of(), false, 0));
    return id;
  }

  private String claim(SymbolId symbol, Kind kind, String parent) {
    String name = kind == Kind.STEP ? symbol.name() : kind.id() + ":" + symbol.name();
    String id = NodeIds.claim(NodeIds.inside(parent, name), graph.ids);
    ids.putIfAbsent(symbol, id);
    return id;
  }

  /** The innermost step around a scope. */
  private String groupOf(String scope) {
    for (String at = scope; !at.isEmpty(); at = at.substring(0, Math.max(0, at.lastIndexOf('/')))) {
      String group = scopes.get(at);
      if (group != null) {
        return group;
      }
    }
    return root;
  }

  /** Gives each error and warning to the innermost symbol around it. */
  private Map<Symbol, List<Problem>> problemsOf(List<Symbol> symbols) {
    Map<Symbol, List<Problem>> found = new IdentityHashMap<>();
    for (Finding finding : analysis.findings()) {
      if (finding.severity() == Severity.HINT) {
        continue;
      }
      boolean isError = finding.severity() == Severity.ERROR;
      Problem problem =
          new Problem(isError, finding.code(), finding.message(), locate(finding.span()));
      graph.problems.add(problem);
      symbols.stream()
          .filter(symbol -> symbol.extent().touches(finding.span().start()))
          .min(Comparator.comparingInt(symbol -> symbol.extent().length()))
          .ifPresent(owner -> found.computeIfAbsent(owner, s -> new ArrayList<>()).add(problem));
    }
    return found;
  }

  private boolean isReported(Span use) {
    return analysis.findings().stream()
        .anyMatch(each -> each.severity() != Severity.HINT && use.touches(each.span().start()));
  }

  private SourceRange locate(Span span) {
    String text = analysis.text();
    int start = Math.min(span.start(), text.length());
    int end = Math.min(span.end(), text.length());
    // A block scalar takes in its last line end, which would reach into the next step's line.
    while (end > start && Character.isWhitespace(text.charAt(end - 1))) {
      end--;
    }
    return new SourceRange(
        path,
        lines.lineOf(start) + 1,
        lines.columnOf(start) + 1,
        lines.lineOf(end) + 1,
        lines.columnOf(end) + 1);
  }

  private static @Nullable Kind kindOf(SymbolId symbol) {
    return switch (symbol.kind()) {
      case STEP -> Kind.STEP;
      case INPUT -> Kind.INPUT;
      case OUTPUT -> Kind.OUTPUT;
      default -> null;
    };
  }

  private static long depth(String scope) {
    return scope.isEmpty() ? 0 : 1 + scope.chars().filter(c -> c == '/').count();
  }

  private static String typeName(Type type) {
    return Types.resolve(type).equals(Type.UNKNOWN) ? "" : Types.name(type);
  }
}
