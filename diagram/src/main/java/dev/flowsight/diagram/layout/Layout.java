package dev.flowsight.diagram.layout;

import dev.flowsight.diagram.graph.Graph;
import dev.flowsight.diagram.graph.GraphEdge;
import dev.flowsight.diagram.graph.GraphNode;
import java.util.List;

/** Where everything goes, in pixels from the top left. The lists are in the graph's order. */
public record Layout(
    Graph graph, double width, double height, List<Box> boxes, List<Route> routes) {

  /** A place in the picture. */
  public record Point(double x, double y) {}

  /** A node's rectangle. */
  public record Box(GraphNode node, double x, double y, double width, double height) {}

  /**
   * An edge's corners, from its start to its arrow.
   *
   * @param isRouted false for a long edge of a huge graph, which was given no lane of its own
   */
  public record Route(GraphEdge edge, List<Point> points, boolean isRouted) {}

  /** A layered layout. The same graph always gives the same result. */
  public static Layout of(Graph graph, boolean sideways) {
    return new ElkLayout(graph, sideways).run();
  }

  public long unrouted() {
    return routes.stream().filter(route -> !route.isRouted).count();
  }
}
