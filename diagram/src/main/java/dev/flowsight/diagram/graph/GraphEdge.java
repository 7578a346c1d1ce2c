package dev.flowsight.diagram.graph;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs from what is needed to what needs it, for at least one reason. */
public record GraphEdge(String from, String to, List<Flow> flows) {
  public GraphEdge {
    flows = List.copyOf(flows);
  }

  public FlowKind kind() {
    FlowKind first = flows.get(0).kind();
    for (Flow flow : flows) {
      if (flow.kind().compareTo(first) < 0) {
        first = flow.kind();
      }
    }
    return first;
  }

  public boolean waits() {
    return flows.stream().anyMatch(Flow::waits);
  }

  public boolean inCycle() {
    return flows.stream().anyMatch(Flow::inCycle);
  }

  /** Joins edges with the same ends. A stop is no dependency, so it keeps an edge of its own. */
  static List<GraphEdge> merge(List<GraphEdge> edges) {
    record Key(String from, String to, boolean stops) {}
    Map<Key, List<Flow>> joined = new LinkedHashMap<>();
    for (GraphEdge edge : edges) {
      for (Flow flow : edge.flows) {
        Key key = new Key(edge.from, edge.to, flow.kind() == FlowKind.STOP);
        joined.computeIfAbsent(key, k -> new ArrayList<>()).add(flow);
      }
    }
    List<GraphEdge> merged = new ArrayList<>();
    joined.forEach((key, flows) -> merged.add(new GraphEdge(key.from, key.to, flows)));
    return merged;
  }
}
