package dev.flowsight.diagram.layout;

import dev.flowsight.diagram.graph.EdgeKind;
import dev.flowsight.diagram.graph.Graph;
import dev.flowsight.diagram.graph.GraphEdge;
import dev.flowsight.diagram.graph.GraphNode;
import dev.flowsight.diagram.graph.Levels;
import dev.flowsight.diagram.layout.Layout.Box;
import dev.flowsight.diagram.layout.Layout.Point;
import dev.flowsight.diagram.layout.Layout.Route;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.eclipse.elk.alg.layered.options.FixedAlignment;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.LayeringStrategy;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.alg.layered.options.OrderingStrategy;
import org.eclipse.elk.core.RecursiveGraphLayoutEngine;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.options.CoreOptions;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.HierarchyHandling;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.graph.ElkBendPoint;
import org.eclipse.elk.graph.ElkConnectableShape;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkPort;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** One run of ELK's layered algorithm. */
final class ElkLayout {
  /**
   * ELK makes a node for each level that an edge passes, and its time grows faster than their
   * number. Past this many, the longest edges go unrouted.
   */
  private static final int MOST_PASSES = 5_000;

  /** Up to this many nodes and passes, the slower and tidier strategies are quick enough. */
  private static final int SMALL = 400;

  private static final double MARGIN = 20;
  private static final double NARROWEST = 72;
  private static final double ARROW_ROOM = 14;
  private static final int MOST_ARROWS = 40;
  private static final double GROUP_PADDING = 16;
  private static final long STACK_BYTES = 256L << 20;

  /** Edges of one look leave a node together, so a trunk has one source and one meaning. */
  private record Trunk(String from, EdgeKind kind, boolean inCycle) {}

  private final Graph graph;
  private final boolean sideways;
  private final Levels levels;
  private final int longestRouted;
  private final boolean isSmall;
  private final Map<String, ElkNode> nodes = new HashMap<>();
  private final Map<Trunk, ElkPort> trunks = new HashMap<>();
  private final Map<Integer, ElkEdge> edges = new HashMap<>();
  private final Map<String, Integer> arriving = new HashMap<>();

  /** The groups whose top border an edge crosses. */
  private final Set<String> entered = new HashSet<>();

  ElkLayout(Graph graph, boolean sideways) {
    this.graph = graph;
    this.sideways = sideways;
    this.levels = new Levels(graph, node -> true);
    int passes = 0;
    int longest = Integer.MAX_VALUE;
    for (int span : graph.edges().stream().mapToInt(this::length).sorted().toArray()) {
      passes += Math.max(0, span - 1);
      if (passes > MOST_PASSES) {
        longest = span - 1;
        break;
      }
    }
    this.longestRouted = longest;
    this.isSmall = graph.nodes().size() + passes <= SMALL;
    for (GraphEdge edge : graph.edges()) {
      arriving.merge(edge.to(), 1, Integer::sum);
      List<String> from = graph.path(edge.from());
      List<String> to = graph.path(edge.to());
      int span = levels.span(edge);
      // Between nodes of one level, ELK chooses which end comes first.
      if (span >= 0) {
        to.subList(0, to.size() - 1).stream()
            .filter(id -> !from.contains(id))
            .forEach(entered::add);
      }
      if (span <= 0) {
        from.subList(0, from.size() - 1).stream()
            .filter(id -> !to.contains(id))
            .forEach(entered::add);
      }
    }
  }

  Layout run() {
    // ELK recurses along chains of nodes.
    return CompletableFuture.supplyAsync(
            this::layOut,
            task -> {
              Thread thread = new Thread(null, task, "flowsight-layout", STACK_BYTES);
              thread.setDaemon(true);
              thread.start();
            })
        .join();
  }

  private Layout layOut() {
    // Options cannot be read before the service has registered their types.
    LayoutMetaDataService.getInstance();
    ElkNode root = ElkGraphUtil.createGraph();
    nodes.put(Graph.TOP, root);
    configure(root, new ElkPadding(MARGIN));
    graph.nodes().forEach(this::add);
    for (int i = 0; i < graph.edges().size(); i++) {
      if (length(graph.edges().get(i)) <= longestRouted) {
        edges.put(i, add(graph.edges().get(i)));
      }
    }
    new RecursiveGraphLayoutEngine().layout(root, new BasicProgressMonitor());

    List<Box> boxes = graph.nodes().stream().map(this::box).toList();
    List<Route> routes = new ArrayList<>();
    for (int i = 0; i < graph.edges().size(); i++) {
      GraphEdge edge = graph.edges().get(i);
      ElkEdge routed = edges.get(i);
      boolean isRouted = routed != null && !routed.getSections().isEmpty();
      routes.add(routed != null && isRouted ? route(edge, routed) : detour(edge));
    }
    return new Layout(graph, root.getWidth(), root.getHeight(), boxes, List.copyOf(routes));
  }

  private int length(GraphEdge edge) {
    return Math.abs(levels.span(edge));
  }

  private void configure(ElkNode group, ElkPadding padding) {
    boolean isNested = graph.nodes().size() > graph.children(Graph.TOP).size();
    group.setProperty(CoreOptions.ALGORITHM, LayeredOptions.ALGORITHM_ID);
    group.setProperty(CoreOptions.DIRECTION, sideways ? Direction.RIGHT : Direction.DOWN);
    group.setProperty(CoreOptions.PADDING, padding);
    group.setProperty(CoreOptions.SPACING_NODE_NODE, 24.0);
    group.setProperty(CoreOptions.SPACING_NODE_SELF_LOOP, 22.0);
    group.setProperty(CoreOptions.SPACING_EDGE_NODE, 16.0);
    group.setProperty(CoreOptions.SPACING_EDGE_EDGE, 11.0);
    group.setProperty(CoreOptions.SPACING_COMPONENT_COMPONENT, 28.0);
    group.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 38.0);
    group.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 19.0);
    group.setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, 10.0);
    group.setProperty(LayeredOptions.NODE_PLACEMENT_BK_FIXED_ALIGNMENT, FixedAlignment.BALANCED);
    if (isSmall) {
      group.setProperty(
          LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.NETWORK_SIMPLEX);
      group.setProperty(LayeredOptions.THOROUGHNESS, 20);
    } else {
      group.setProperty(LayeredOptions.THOROUGHNESS, 1);
      group.setProperty(LayeredOptions.LAYERING_STRATEGY, LayeringStrategy.LONGEST_PATH_SOURCE);
    }
    if (isNested) {
      group.setProperty(CoreOptions.HIERARCHY_HANDLING, HierarchyHandling.INCLUDE_CHILDREN);
    } else if (isSmall) {
      group.setProperty(
          LayeredOptions.CONSIDER_MODEL_ORDER_STRATEGY, OrderingStrategy.PREFER_NODES);
    }
  }

  private void add(GraphNode node) {
    ElkNode made = ElkGraphUtil.createNode(elk(node.parent()));
    nodes.put(node.id(), made);
    if (graph.isOpenGroup(node)) {
      configure(made, padding(node));
    } else {
      double arrows = ARROW_ROOM * (1 + Math.min(MOST_ARROWS, arriving.getOrDefault(node.id(), 0)));
      made.setDimensions(
          Math.max(leastWidth(node), sideways ? 0 : arrows),
          Math.max(NodeLabel.of(node).height(), sideways ? arrows : 0));
    }
  }

  /** Room for the heading: above the content, and also beside it if edges come in from above. */
  private ElkPadding padding(GraphNode group) {
    double top = NodeLabel.of(group).height();
    if (!sideways && entered.contains(group.id())) {
      return new ElkPadding(top, GROUP_PADDING, GROUP_PADDING, headingWidth(group));
    }
    double side = (leastWidth(group) - contentWidth(group)) / 2;
    return new ElkPadding(top, side, GROUP_PADDING, side);
  }

  private double leastWidth(GraphNode node) {
    return graph.isOpenGroup(node)
        ? Math.max(headingWidth(node), contentWidth(node) + 2 * GROUP_PADDING)
        : Math.max(NARROWEST, node.folded() > 0 ? headingWidth(node) : NodeLabel.of(node).width());
  }

  private double contentWidth(GraphNode group) {
    return graph.children(group.id()).stream().mapToDouble(this::leastWidth).max().orElse(0);
  }

  private static double headingWidth(GraphNode group) {
    return NodeLabel.of(group).width() + NodeLabel.BUTTON;
  }

  private ElkEdge add(GraphEdge edge) {
    ElkNode from = elk(edge.from());
    ElkNode to = elk(edge.to());
    if (levels.span(edge) < 0) {
      return ElkGraphUtil.createSimpleEdge(to, from);
    }
    ElkConnectableShape start = from;
    if (levels.span(edge) > 0 && !from.isHierarchical()) {
      start =
          trunks.computeIfAbsent(
              new Trunk(edge.from(), edge.kind(), edge.inCycle()),
              trunk -> ElkGraphUtil.createPort(from));
    }
    return ElkGraphUtil.createSimpleEdge(start, to);
  }

  private Box box(GraphNode node) {
    ElkNode placed = elk(node.id());
    Point corner = origin(placed);
    return new Box(node, corner.x(), corner.y(), placed.getWidth(), placed.getHeight());
  }

  private Route route(GraphEdge edge, ElkEdge routed) {
    Point origin = origin(routed.getContainingNode());
    ElkEdgeSection section = routed.getSections().get(0);
    List<Point> points = new ArrayList<>();
    points.add(new Point(origin.x() + section.getStartX(), origin.y() + section.getStartY()));
    for (ElkBendPoint bend : section.getBendPoints()) {
      points.add(new Point(origin.x() + bend.getX(), origin.y() + bend.getY()));
    }
    points.add(new Point(origin.x() + section.getEndX(), origin.y() + section.getEndY()));
    if (levels.span(edge) < 0) {
      Collections.reverse(points);
    }
    return new Route(edge, List.copyOf(points), true);
  }

  /** Along the picture's margin, which all unrouted edges share. */
  private Route detour(GraphEdge edge) {
    Box from = box(graph.node(edge.from()));
    Box to = box(graph.node(edge.to()));
    Point start = side(from);
    Point end = side(to);
    double lane = MARGIN / 4;
    List<Point> points =
        sideways
            ? List.of(start, new Point(start.x(), lane), new Point(end.x(), lane), end)
            : List.of(start, new Point(lane, start.y()), new Point(lane, end.y()), end);
    return new Route(edge, points, false);
  }

  private Point side(Box box) {
    return sideways
        ? new Point(box.x() + box.width() / 2, box.y())
        : new Point(box.x(), box.y() + box.height() / 2);
  }

  private ElkNode elk(String id) {
    return Objects.requireNonNull(nodes.get(id), id);
  }

  private static Point origin(ElkNode node) {
    double x = 0;
    double y = 0;
    for (ElkNode at = node; at != null; at = at.getParent()) {
      x += at.getX();
      y += at.getY();
    }
    return new Point(x, y);
  }
}
