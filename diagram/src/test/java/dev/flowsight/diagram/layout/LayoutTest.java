package dev.flowsight.diagram.layout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.diagram.graph.EdgeKind;
import dev.flowsight.diagram.graph.EdgeReason;
import dev.flowsight.diagram.graph.Graph;
import dev.flowsight.diagram.graph.GraphEdge;
import dev.flowsight.diagram.graph.GraphNode;
import dev.flowsight.diagram.graph.SourceRange;
import dev.flowsight.diagram.graph.View;
import dev.flowsight.diagram.layout.Layout.Box;
import dev.flowsight.diagram.layout.Layout.Point;
import dev.flowsight.diagram.layout.Layout.Route;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LayoutTest {
  private static final SourceRange HERE = new SourceRange("flow.yaml", 1, 1, 1, 1);
  private static final Graph.About ABOUT = new Graph.About("", "", List.of(), List.of(), Map.of());

  @Test
  void tangledNestedGraphsHaveNoOverlapAndEdgesThatJoinTheirNodes() {
    for (int seed = 0; seed < 200; seed++) {
      Layout layout = Layout.of(tangle(seed), seed % 2 == 0);
      assertEquals(0, layout.unrouted(), "seed " + seed);
      assertTidy(layout, "seed " + seed);
    }
  }

  @Test
  void theSameGraphIsLaidOutTheSameWay() {
    for (int seed = 0; seed < 20; seed++) {
      assertEquals(Layout.of(tangle(seed), false), Layout.of(tangle(seed), false));
    }
  }

  @Test
  void aHugeGraphLeavesOnlyItsLongestEdgesUnrouted() {
    List<GraphNode> nodes = new ArrayList<>(List.of(node("s0", Graph.TOP)));
    List<GraphEdge> edges = new ArrayList<>();
    for (int i = 1; i < 300; i++) {
      nodes.add(node("s" + i, Graph.TOP));
      edges.add(edge("s" + (i - 1), "s" + i, EdgeKind.DATA));
      edges.add(edge("s" + i / 2, "s" + i, EdgeKind.DATA));
    }
    Layout layout = Layout.of(new Graph(ABOUT, nodes, edges), false);
    Map<String, Boolean> routed = new HashMap<>();
    layout.routes().forEach(r -> routed.put(r.edge().from() + ">" + r.edge().to(), r.isRouted()));
    assertTrue(routed.get("s298>s299"));
    assertTrue(routed.get("s10>s20"));
    assertFalse(routed.get("s149>s299"));
  }

  @Test
  void anEmptyGraphHasALayout() {
    assertEquals(List.of(), Layout.of(new Graph(ABOUT, List.of(), List.of()), false).boxes());
  }

  @Test
  void aLongNameWrapsAtItsSeparators() {
    assertEquals(
        List.of("collect_the_metrics_of_every_", "worker_in_the_cluster"),
        NodeLabel.of(node("collect_the_metrics_of_every_worker_in_the_cluster", Graph.TOP)).name());
  }

  private static void assertTidy(Layout layout, String what) {
    Graph graph = layout.graph();
    Map<String, Box> boxes = new HashMap<>();
    layout.boxes().forEach(box -> boxes.put(box.node().id(), box));
    for (Box box : layout.boxes()) {
      NodeLabel label = NodeLabel.of(box.node());
      assertTrue(box.width() >= label.width() && box.height() >= label.height(), what);
      for (Box other :
          graph.children(box.node().parent()).stream().map(n -> boxes.get(n.id())).toList()) {
        assertFalse(other != box && area(box, 0).intersects(area(other, 0)), what + ": overlap");
      }
      Box group = boxes.get(box.node().parent());
      if (group != null) {
        assertTrue(area(group, 0).contains(area(box, 0)), what + ": outside its group");
        assertFalse(heading(group).intersects(area(box, 0)), what + ": on its group's heading");
      }
    }
    for (Route route : layout.routes()) {
      List<Point> points = route.points();
      assertTouches(boxes.get(route.edge().from()), points.get(0), what);
      assertTouches(boxes.get(route.edge().to()), points.get(points.size() - 1), what);
      for (Box box : layout.boxes()) {
        Rectangle2D text = graph.isOpenGroup(box.node()) ? heading(box) : area(box, -1);
        for (int i = 1; i < points.size(); i++) {
          Point a = points.get(i - 1);
          Point b = points.get(i);
          assertFalse(
              text.intersectsLine(a.x(), a.y(), b.x(), b.y()),
              what + ": an edge crosses " + box.node().id());
        }
      }
    }
  }

  private static void assertTouches(Box box, Point point, String what) {
    assertTrue(
        area(box, 1).contains(point.x(), point.y())
            && !area(box, -1).contains(point.x(), point.y()),
        what + ": an edge misses " + box.node().id());
  }

  private static Rectangle2D area(Box box, double more) {
    return new Rectangle2D.Double(
        box.x() - more, box.y() - more, box.width() + 2 * more, box.height() + 2 * more);
  }

  private static Rectangle2D heading(Box group) {
    NodeLabel label = NodeLabel.of(group.node());
    return new Rectangle2D.Double(group.x() + 8, group.y() + 8, label.width(), label.height() - 16);
  }

  /** Groups in groups, edges across their borders, cycles and loops. */
  private static Graph tangle(int seed) {
    Random random = new Random(seed * 7919L);
    List<GraphNode> nodes = new ArrayList<>();
    int count = 2 + random.nextInt(14);
    for (int i = 0; i < count; i++) {
      boolean isNested = i > 0 && seed % 3 > 0 && random.nextInt(3) == 0;
      String parent = isNested ? nodes.get(random.nextInt(i)).id() : Graph.TOP;
      nodes.add(node("step" + i + "_x".repeat(random.nextInt(12)), parent));
    }
    List<GraphEdge> edges = new ArrayList<>();
    for (int i = random.nextInt(2 * count); i > 0; i--) {
      edges.add(
          edge(
              nodes.get(random.nextInt(count)).id(),
              nodes.get(random.nextInt(count)).id(),
              EdgeKind.values()[random.nextInt(EdgeKind.values().length)]));
    }
    return new Graph(ABOUT, nodes, edges).listed(View.DEFAULT);
  }

  private static GraphNode node(String name, String parent) {
    return new GraphNode(
        name, GraphNode.Kind.STEP, parent, name, "", HERE, HERE, Map.of(), List.of(), false, 0);
  }

  private static GraphEdge edge(String from, String to, EdgeKind kind) {
    EdgeReason flow =
        new EdgeReason(kind, "", "", "", "", kind != EdgeKind.STOP, from.equals(to), HERE);
    return new GraphEdge(from, to, List.of(flow));
  }
}
