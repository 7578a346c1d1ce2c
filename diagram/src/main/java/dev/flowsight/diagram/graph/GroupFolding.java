package dev.flowsight.diagram.graph;

import dev.flowsight.diagram.graph.GraphNode.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Replaces a group by one node, which takes over the edges and problems of what it holds. */
final class GroupFolding {
  /** More inputs or outputs than this crowd out the steps. */
  private static final int MOST_LOOSE_ENDS = 4;

  private static final int MOST_NODES_IN_OPEN_GROUP = 8;

  private GroupFolding() {}

  static boolean startsFolded(Graph graph, GraphNode group) {
    return group.kind().gathers() || inside(graph, group).size() > MOST_NODES_IN_OPEN_GROUP;
  }

  static Graph apply(Graph graph, Predicate<GraphNode> isFolded) {
    Map<String, String> standIns = new HashMap<>();
    List<GraphNode> nodes = new ArrayList<>();
    for (GraphNode node : graph.nodes()) {
      if (standIns.containsKey(node.id())) {
        continue;
      }
      if (!graph.isOpenGroup(node) || !isFolded.test(node)) {
        nodes.add(node);
        continue;
      }
      Set<Problem> problems = new LinkedHashSet<>(node.problems());
      boolean inCycle = node.inCycle();
      List<GraphNode> hidden = inside(graph, node);
      for (GraphNode each : hidden) {
        standIns.put(each.id(), node.id());
        problems.addAll(each.problems());
        inCycle |= each.inCycle();
      }
      nodes.add(node.foldedOver(hidden.size(), List.copyOf(problems), inCycle));
    }
    List<GraphEdge> edges = new ArrayList<>();
    for (GraphEdge edge : graph.edges()) {
      String from = standIns.getOrDefault(edge.from(), edge.from());
      String to = standIns.getOrDefault(edge.to(), edge.to());
      boolean isOwnLoop =
          from.equals(edge.from()) && edge.from().equals(edge.to()) && edge.inCycle();
      // Between a group and its content, the nesting already shows the relation.
      if (isOwnLoop || !(graph.path(from).contains(to) || graph.path(to).contains(from))) {
        edges.add(new GraphEdge(from, to, edge.flows()));
      }
    }
    return new Graph(graph.about(), nodes, edges);
  }

  /** Puts each long row of inputs or outputs into a group of its own. */
  static Graph gather(Graph graph) {
    record Row(String parent, Kind kind) {}
    Map<Row, List<GraphNode>> rows = new HashMap<>();
    Set<String> ids = new HashSet<>();
    for (GraphNode node : graph.nodes()) {
      ids.add(node.id());
      if (node.kind() == Kind.INPUT || node.kind() == Kind.OUTPUT) {
        rows.computeIfAbsent(new Row(node.parent(), node.kind()), r -> new ArrayList<>()).add(node);
      }
    }
    Map<Row, String> groups = new HashMap<>();
    List<GraphNode> nodes = new ArrayList<>();
    for (GraphNode node : graph.nodes()) {
      Row row = new Row(node.parent(), node.kind());
      List<GraphNode> members = rows.getOrDefault(row, List.of());
      if (members.size() <= MOST_LOOSE_ENDS) {
        nodes.add(node);
        continue;
      }
      String group = groups.get(row);
      if (group == null) {
        GraphNode made = groupOf(members, ids);
        nodes.add(made);
        group = made.id();
        groups.put(row, group);
      }
      nodes.add(node.inside(group));
    }
    return new Graph(graph.about(), nodes, graph.edges());
  }

  private static GraphNode groupOf(List<GraphNode> members, Set<String> ids) {
    GraphNode first = members.get(0);
    SourceRange start = first.extent();
    SourceRange end = members.get(members.size() - 1).extent();
    Kind kind = first.kind() == Kind.INPUT ? Kind.INPUTS : Kind.OUTPUTS;
    String name = kind.id();
    return new GraphNode(
        NodeIds.claim(NodeIds.inside(first.parent(), name + ":"), ids),
        kind,
        first.parent(),
        name,
        "",
        first.location(),
        new SourceRange(start.path(), start.line(), start.column(), end.endLine(), end.endColumn()),
        Map.of("names", String.join(", ", members.stream().map(GraphNode::name).toList())),
        List.of(),
        false,
        0);
  }

  private static List<GraphNode> inside(Graph graph, GraphNode group) {
    List<GraphNode> found = new ArrayList<>(graph.children(group.id()));
    for (int i = 0; i < found.size(); i++) {
      found.addAll(graph.children(found.get(i).id()));
    }
    return found;
  }
}
