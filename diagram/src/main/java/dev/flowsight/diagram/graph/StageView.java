package dev.flowsight.diagram.graph;

import dev.flowsight.typecheck.model.Stages;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Splits each step into the stages that an edge touches. The step's own node stands for the stage
 * at which its work begins, so it keeps its id, its problems and what is nested in it.
 */
final class StageView {
  private final Graph graph;
  private final Set<String> ids = new HashSet<>();
  private final List<GraphNode> nodes = new ArrayList<>();
  private final List<GraphEdge> edges = new ArrayList<>();

  /** Step, then stage, to node id. */
  private final Map<String, Map<String, String>> split = new HashMap<>();

  /** Step, then each stage in use, to whether a cycle passes it. */
  private final Map<String, Map<String, Boolean>> used = new HashMap<>();

  private StageView(Graph graph) {
    this.graph = graph;
  }

  static Graph of(Graph graph) {
    return new StageView(graph).build();
  }

  private Graph build() {
    graph.nodes().forEach(node -> ids.add(node.id()));
    for (GraphEdge edge : graph.edges()) {
      for (EdgeReason flow : edge.flows()) {
        usedBy(edge.from()).merge(flow.fromStage(), flow.inCycle(), Boolean::logicalOr);
        usedBy(edge.to()).merge(flow.toStage(), flow.inCycle(), Boolean::logicalOr);
      }
    }
    for (GraphNode node : graph.nodes()) {
      Stages stages = graph.about().stages().get(node.id());
      if (stages == null) {
        nodes.add(node);
      } else {
        split(node, stages);
      }
    }
    for (GraphEdge edge : graph.edges()) {
      for (EdgeReason flow : edge.flows()) {
        edges.add(
            new GraphEdge(
                idOf(edge.from(), flow.fromStage()),
                idOf(edge.to(), flow.toStage()),
                List.of(flow.waiting())));
      }
    }
    return new Graph(graph.about(), nodes, edges);
  }

  private void split(GraphNode step, Stages stages) {
    Map<String, Boolean> inUse = usedBy(step.id());
    Set<String> order = new LinkedHashSet<>(stages.next().keySet());
    stages.next().values().forEach(order::addAll);
    order.add(stages.start());
    Map<String, String> shown = new LinkedHashMap<>();
    for (String stage : order) {
      if (stage.equals(stages.start())) {
        nodes.add(step.captioned(stage));
        shown.put(stage, step.id());
      } else if (inUse.containsKey(stage)) {
        String id = NodeIds.claim(step.id() + "#" + stage, ids);
        nodes.add(step.stage(id, stage, inUse.getOrDefault(stage, false)));
        shown.put(stage, id);
      }
    }
    split.put(step.id(), shown);
    shown.forEach(
        (stage, id) -> {
          for (String next : nextShown(stages, stage, shown.keySet())) {
            EdgeReason flow =
                new EdgeReason(EdgeKind.STAGE, "", "", stage, next, true, false, step.location());
            edges.add(new GraphEdge(id, idOf(step.id(), next), List.of(flow)));
          }
        });
  }

  /** The shown stages that follow this one, less those that another of them leads to. */
  private static Set<String> nextShown(Stages stages, String stage, Set<String> shown) {
    Set<String> next = after(stages, stage);
    next.retainAll(shown);
    for (String each : List.copyOf(next)) {
      next.removeAll(after(stages, each));
    }
    return next;
  }

  private static Set<String> after(Stages stages, String stage) {
    Set<String> found = new LinkedHashSet<>();
    List<String> waiting = new ArrayList<>(List.of(stage));
    while (!waiting.isEmpty()) {
      for (String next : stages.next().getOrDefault(waiting.remove(0), List.of())) {
        if (found.add(next)) {
          waiting.add(next);
        }
      }
    }
    return found;
  }

  private Map<String, Boolean> usedBy(String step) {
    return used.computeIfAbsent(step, id -> new HashMap<>());
  }

  private String idOf(String step, String stage) {
    return split.getOrDefault(step, Map.of()).getOrDefault(stage, step);
  }
}
