package dev.flowsight.diagram.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Orders the nodes of each group: a node's level is one more than that of anything it waits for.
 */
public final class Levels {
  private final Graph graph;
  private final Map<String, List<String>> needs = new HashMap<>();
  private final Map<String, Integer> levels = new HashMap<>();

  /** Only the nodes that {@code counts} accepts hold others back. */
  public Levels(Graph graph, Predicate<GraphNode> counts) {
    this.graph = graph;
    for (GraphEdge edge : graph.edges()) {
      List<String> ends = siblings(edge);
      if (edge.waits() && counts.test(graph.node(ends.get(0)))) {
        needs.computeIfAbsent(ends.get(1), id -> new ArrayList<>()).add(ends.get(0));
      }
    }
    // From the end, so that a cycle is cut at the edge that leads back up the file.
    for (int i = graph.nodes().size() - 1; i >= 0; i--) {
      visit(graph.nodes().get(i).id());
    }
  }

  /** Starts at 0 in each group. */
  public int of(String id) {
    return levels.getOrDefault(id, 0);
  }

  /** How many levels an edge goes down; negative if it leads back. */
  public int span(GraphEdge edge) {
    List<String> ends = siblings(edge);
    return of(ends.get(1)) - of(ends.get(0));
  }

  /** The edge's ends, or the groups around them that share a parent. */
  private List<String> siblings(GraphEdge edge) {
    List<String> from = graph.path(edge.from());
    List<String> to = graph.path(edge.to());
    int depth = 0;
    while (depth < Math.min(from.size(), to.size()) - 1 && from.get(depth).equals(to.get(depth))) {
      depth++;
    }
    return List.of(from.get(depth), to.get(depth));
  }

  /** Depth first without recursion, since a chain may have thousands of steps. */
  private void visit(String start) {
    record Visit(String id, Iterator<String> rest) {}
    if (levels.containsKey(start)) {
      return;
    }
    Set<String> begun = new HashSet<>(Set.of(start));
    Deque<Visit> stack = new ArrayDeque<>();
    stack.push(new Visit(start, needsOf(start).iterator()));
    while (!stack.isEmpty()) {
      Visit top = stack.element();
      if (top.rest.hasNext()) {
        String next = top.rest.next();
        if (!levels.containsKey(next) && begun.add(next)) {
          stack.push(new Visit(next, needsOf(next).iterator()));
        }
        continue;
      }
      int level = 0;
      for (String need : needsOf(top.id)) {
        level = Math.max(level, levels.getOrDefault(need, -1) + 1);
      }
      levels.put(stack.pop().id, level);
    }
  }

  private List<String> needsOf(String id) {
    return needs.getOrDefault(id, List.of());
  }
}
