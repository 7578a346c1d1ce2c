package dev.flowsight.diagram.graph;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs from what is needed to what needs it, for at least one reason. */
public record GraphEdge(String from, String to, List<EdgeReason> flows) {
  public GraphEdge {
    flows = List.copyOf(flows);
  }

  public EdgeKind kind() {
    EdgeKind first = flows.get(0).kind();
    for (EdgeReason flow : flows) {
      if (flow.kind().compareTo(first) < 0) {
        first = flow.kind();
      }
    }
    return first;
  }

  boolean waits() {
    return flows.stream().anyMatch(EdgeReason::waits);
  }

  public boolean inCycle() {
    return flows.stream().anyMatch(EdgeReason::inCycle);
  }

  /** Joins edges with the same ends. A stop is no dependency, so it keeps an edge of its own. */
  static List<GraphEdge> merge(List<GraphEdge> edges) {
    record Key(String from, String to, boolean stops) {}
    Map<Key, List<EdgeReason>> joined = new LinkedHashMap<>();
    for (GraphEdge edge : edges) {
      for (EdgeReason flow : edge.flows) {
        Key key = new Key(edge.from, edge.to, flow.kind() == EdgeKind.STOP);
        joined.computeIfAbsent(key, k -> new ArrayList<>()).add(flow);
      }
    }
    List<GraphEdge> merged = new ArrayList<>();
    joined.forEach((key, flows) -> merged.add(new GraphEdge(key.from, key.to, flows)));
    return merged;
  }
}
