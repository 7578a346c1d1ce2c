package dev.flowsight.diagram.export;

import dev.flowsight.diagram.graph.EdgeReason;
import dev.flowsight.diagram.graph.Graph;
import dev.flowsight.diagram.graph.GraphEdge;
import dev.flowsight.diagram.graph.GraphNode;
import dev.flowsight.diagram.graph.Problem;
import dev.flowsight.diagram.graph.SourceRange;
import dev.flowsight.typecheck.values.Json;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The graph as plain values, for scripts and for the viewer page. */
public final class JsonExport {
  private JsonExport() {}

  public static Map<String, @Nullable Object> of(Graph graph) {
    return Json.object(
        "title", graph.about().title(),
        "dialect", graph.about().dialect(),
        "nodes", graph.nodes().stream().map(node -> node(graph, node)).toList(),
        "edges", graph.edges().stream().map(JsonExport::edge).toList(),
        "problems", graph.about().problems().stream().map(JsonExport::problem).toList());
  }

  private static Object node(Graph graph, GraphNode node) {
    return at(
        node.location(),
        Json.object(
            "id", node.id(),
            "kind", node.kind().id(),
            "name", node.name(),
            "parent", node.parent().equals(Graph.TOP) ? null : node.parent(),
            "group", graph.isOpenGroup(node) ? "open" : node.folded() > 0 ? "folded" : null,
            "caption", node.caption(),
            "facts", node.facts(),
            "inCycle", node.inCycle(),
            "problems", node.problems().stream().map(JsonExport::problem).toList(),
            "extent", at(node.extent(), Json.object())));
  }

  private static Object edge(GraphEdge edge) {
    return Json.object(
        "from", edge.from(),
        "to", edge.to(),
        "kind", edge.kind().id(),
        "inCycle", edge.inCycle(),
        "flows", edge.flows().stream().map(JsonExport::flow).toList());
  }

  private static Object flow(EdgeReason flow) {
    return at(
        flow.location(),
        Json.object(
            "kind", flow.kind().id(),
            "label", flow.label(),
            "type", flow.type(),
            "fromStage", flow.fromStage(),
            "toStage", flow.toStage()));
  }

  private static Object problem(Problem problem) {
    return at(
        problem.location(),
        Json.object(
            "severity", problem.severity(), "code", problem.code(), "message", problem.message()));
  }

  private static Object at(SourceRange location, Map<String, @Nullable Object> object) {
    object.put("path", location.path());
    object.put("line", location.line());
    object.put("column", location.column());
    object.put("endLine", location.endLine());
    object.put("endColumn", location.endColumn());
    return object;
  }
}
