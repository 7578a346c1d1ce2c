package dev.flowsight.typecheck.graph;

import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Who waits for whom, stage by stage. Nothing here recurses, so a long chain is safe. */
public final class DependencyGraph {
  private final Map<SymbolId, Symbol> symbols;
  private final Map<SymbolId, List<Edge>> leaving = new LinkedHashMap<>();

  /** A stage of a symbol, reached by {@code edge}, or from an earlier stage when that is null. */
  private record Stop(SymbolId id, String stage, @Nullable Edge edge, @Nullable Stop previous) {
    SymbolId key() {
      return stage.isEmpty() ? id : id.named(id.name() + '\0' + stage);
    }
  }

  public DependencyGraph(Map<SymbolId, Symbol> symbols, List<Edge> edges) {
    this.symbols = symbols;
    for (Edge edge : edges) {
      if (edge.waits() && symbols.containsKey(edge.from()) && symbols.containsKey(edge.to())) {
        List<Edge> out = leaving.get(edge.from());
        if (out == null) {
          out = new ArrayList<>(2);
          leaving.put(edge.from(), out);
        }
        out.add(edge);
      }
    }
  }

  /** One shortest cycle for each knot of stages that wait for each other. */
  public List<List<Edge>> cycles() {
    if (isAcyclic()) {
      return List.of();
    }
    Map<SymbolId, Integer> numbers = new HashMap<>();
    List<Stop> stops = new ArrayList<>();
    for (List<Edge> edges : leaving.values()) {
      for (Edge edge : edges) {
        number(new Stop(edge.from(), edge.fromStage(), null, null), numbers, stops);
      }
    }
    List<int[]> successors = new ArrayList<>();
    for (int i = 0; i < stops.size(); i++) {
      List<Stop> next = after(stops.get(i));
      int[] targets = new int[next.size()];
      for (int j = 0; j < targets.length; j++) {
        targets[j] = number(next.get(j), numbers, stops);
      }
      successors.add(targets);
    }
    int[] knots = StronglyConnected.of(successors);
    List<List<Edge>> cycles = new ArrayList<>();
    Set<Integer> reported = new HashSet<>();
    for (List<Edge> edges : leaving.values()) {
      for (Edge edge : edges) {
        Stop from = new Stop(edge.from(), edge.fromStage(), null, null);
        Stop to = new Stop(edge.to(), edge.toStage(), edge, null);
        int knot = knots[number(from, numbers, stops)];
        if (knot == knots[number(to, numbers, stops)] && reported.add(knot)) {
          cycles.add(
              edgesTo(
                  reach(to, stop -> knots[number(stop, numbers, stops)] == knot).get(from.key())));
        }
      }
    }
    return cycles;
  }

  /** The symbols that cannot start before this stage of {@code id}, so it cannot wait for them. */
  public Predicate<Symbol> downstreamOf(SymbolId id, String stage) {
    Map<SymbolId, Stop> reached = reach(new Stop(id, stage, null, null), stop -> true);
    return symbol ->
        symbol.id().equals(id)
            || reached.containsKey(
                new Stop(symbol.id(), symbol.stages().start(), null, null).key());
  }

  /** Stages aside; most files pass this and need nothing finer. */
  private boolean isAcyclic() {
    Map<SymbolId, Integer> numbers = new HashMap<>();
    for (SymbolId id : leaving.keySet()) {
      numbers.put(id, numbers.size());
    }
    TopologicalOrder graph = new TopologicalOrder(numbers.size());
    int from = 0;
    for (List<Edge> edges : leaving.values()) {
      for (Edge edge : edges) {
        // What nothing waits for cannot be in a cycle.
        Integer to = numbers.get(edge.to());
        if (to != null) {
          graph.addEdge(from, to);
        }
      }
      from++;
    }
    return graph.sorted().size() == numbers.size();
  }

  private static int number(Stop stop, Map<SymbolId, Integer> numbers, List<Stop> stops) {
    Integer known = numbers.putIfAbsent(stop.key(), stops.size());
    if (known != null) {
      return known;
    }
    stops.add(stop);
    return stops.size() - 1;
  }

  private List<Stop> after(Stop stop) {
    List<Stop> next = new ArrayList<>();
    Symbol symbol = symbols.get(stop.id());
    if (symbol != null) {
      for (String stage : symbol.stages().next().getOrDefault(stop.stage(), List.of())) {
        next.add(new Stop(stop.id(), stage, null, stop));
      }
    }
    for (Edge edge : leaving.getOrDefault(stop.id(), List.of())) {
      if (edge.fromStage().equals(stop.stage())) {
        next.add(new Stop(edge.to(), edge.toStage(), edge, stop));
      }
    }
    return next;
  }

  private Map<SymbolId, Stop> reach(Stop start, Predicate<Stop> allowed) {
    Map<SymbolId, Stop> reached = new HashMap<>();
    reached.put(start.key(), start);
    Deque<Stop> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      for (Stop next : after(pending.poll())) {
        if (allowed.test(next) && reached.putIfAbsent(next.key(), next) == null) {
          pending.add(next);
        }
      }
    }
    return reached;
  }

  private static List<Edge> edgesTo(@Nullable Stop end) {
    List<Edge> edges = new ArrayList<>();
    for (Stop stop = end; stop != null; stop = stop.previous()) {
      if (stop.edge() != null) {
        edges.add(stop.edge());
      }
    }
    Collections.reverse(edges);
    return edges;
  }
}
