package dev.flowsight.diagram.export;

import dev.flowsight.diagram.graph.EdgeKind;
import dev.flowsight.diagram.graph.EdgeReason;
import dev.flowsight.diagram.graph.Graph;
import dev.flowsight.diagram.graph.GraphEdge;
import dev.flowsight.diagram.graph.GraphNode;
import dev.flowsight.diagram.graph.Problem;
import dev.flowsight.diagram.layout.Layout;
import dev.flowsight.diagram.layout.Layout.Box;
import dev.flowsight.diagram.layout.Layout.Point;
import dev.flowsight.diagram.layout.Layout.Route;
import dev.flowsight.diagram.layout.NodeLabel;
import java.util.ArrayList;
import java.util.List;

/** Draws a layout. The viewer shows these same shapes, so a graph is drawn in one place only. */
public final class SvgExport {
  private static final String NAMESPACE = "http://www.w3.org/2000/svg";
  private static final double KEY_HEIGHT = 34;
  private static final double SAMPLE = 30;

  private final Layout layout;
  private final Graph graph;
  private final boolean standsAlone;
  private final Markup out = new Markup();

  private SvgExport(Layout layout, boolean standsAlone) {
    this.layout = layout;
    this.graph = layout.graph();
    this.standsAlone = standsAlone;
  }

  /** A file with its own styles, tooltips and key. */
  public static String of(Layout layout, boolean dark) {
    SvgExport svg = new SvgExport(layout, true);
    double width = Math.ceil(Math.max(layout.width(), svg.keyWidth() + 20));
    double height = Math.ceil(layout.height()) + KEY_HEIGHT;
    String area = "0 0 " + Markup.number(width) + " " + Markup.number(height);
    svg.out
        .open("svg", "xmlns", NAMESPACE, "width", width, "height", height, "viewBox", area)
        .text("title", svg.graph.about().title())
        .text("style", Styles.graph(dark))
        .empty("rect", "class", "paper", "width", width, "height", height)
        .open("g", "transform", move((width - layout.width()) / 2, 0));
    svg.shapes();
    svg.out.close("g").open("g", "transform", move(20, layout.height()));
    svg.key();
    return svg.out.close("g").close("svg").toString();
  }

  /** The shapes alone, for the viewer. {@code data-index} counts the graph's nodes or edges. */
  public static String shapes(Layout layout) {
    SvgExport svg = new SvgExport(layout, false);
    svg.out.open("g", "xmlns", NAMESPACE);
    svg.shapes();
    return svg.out.close("g").toString();
  }

  /** What the lines mean, for the viewer. */
  public static String key(Layout layout) {
    SvgExport svg = new SvgExport(layout, false);
    svg.out.open("svg", "xmlns", NAMESPACE, "width", svg.keyWidth(), "height", 20);
    svg.key();
    return svg.out.close("svg").toString();
  }

  private void shapes() {
    nodes(true);
    for (int i = 0; i < layout.routes().size(); i++) {
      edge(layout.routes().get(i), i);
    }
    nodes(false);
  }

  private void nodes(boolean groups) {
    for (int i = 0; i < layout.boxes().size(); i++) {
      if (graph.isOpenGroup(layout.boxes().get(i).node()) == groups) {
        node(layout.boxes().get(i), i, groups);
      }
    }
  }

  private void node(Box box, int index, boolean isOpen) {
    GraphNode node = box.node();
    NodeLabel label = NodeLabel.of(node);
    boolean folds = isOpen || node.folded() > 0;
    String classes =
        "node "
            + node.kind().id()
            + (isOpen ? " open" : "")
            + (node.hasError() || node.inCycle()
                ? " error"
                : node.problems().isEmpty() ? "" : " warning");
    out.open("g", "class", classes, "data-index", index, "transform", move(box.x(), box.y()));
    if (standsAlone) {
      List<String> lines = new ArrayList<>(List.of(node.name(), node.caption()));
      node.problems().stream().map(Problem::message).forEach(lines::add);
      out.text("title", String.join("\n", lines).strip());
    }
    double width = box.width();
    double height = box.height();
    double radius = NodeMarks.isEnd(node) && !isOpen ? 16 : 7;
    if (node.folded() > 0) {
      out.empty(
          "rect", "class", "box", "x", 3, "y", 3, "width", width, "height", height, "rx", radius);
    }
    out.empty("rect", "class", "box", "width", width, "height", height, "rx", radius);
    if (folds) {
      out.open(
              "g",
              "class",
              "fold",
              "transform",
              move(9, (isOpen ? label.height() : height) / 2 - 9))
          .empty("rect", "width", 18, "height", 18, "rx", 4)
          .empty("path", "d", isOpen ? "M5 9h8" : "M5 9h8M9 5v8")
          .close("g");
    }
    double x = folds ? NodeLabel.PADDING + NodeLabel.BUTTON : width / 2;
    String centred = folds ? "" : " centred";
    double top = isOpen ? 0 : (height - label.height()) / 2;
    double y = top + 20.5;
    for (String line : label.name()) {
      out.text("text", line, "class", "name" + centred, "x", x, "y", y);
      y += NodeLabel.LINE_HEIGHT;
    }
    if (!label.caption().isEmpty()) {
      out.text("text", label.caption(), "class", "caption" + centred, "x", x, "y", y - 1);
    }
    if (!node.problems().isEmpty()) {
      int count = node.problems().size();
      out.open("g", "class", "badge", "transform", move(width - 2, 1))
          .empty("circle", "r", 8)
          .text("text", count == 1 ? "!" : count > 9 ? "9+" : Integer.toString(count), "y", 3.5)
          .close("g");
    }
    out.close("g");
  }

  private void edge(Route route, int index) {
    GraphEdge edge = route.edge();
    String classes =
        "edge "
            + edge.kind().id()
            + (edge.inCycle() ? " cycle" : "")
            + (graph.node(edge.from()).kind() == GraphNode.Kind.MISSING ? " broken" : "")
            + (route.isRouted() ? "" : " unrouted");
    out.open("g", "class", classes, "data-index", index);
    if (standsAlone) {
      out.text(
          "title",
          String.join("\n", edge.flows().stream().map(EdgeReason::describe).distinct().toList()));
    } else {
      out.empty("path", "class", "reach", "d", Arrows.line(route.points()));
    }
    arrow(route.points(), edge.kind());
    out.close("g");
  }

  private void arrow(List<Point> points, EdgeKind kind) {
    out.empty("path", "class", "line", "d", Arrows.line(points))
        .empty("path", "class", "head", "d", Arrows.head(points, kind));
  }

  /** One item of the key; a note has no style and no sample. */
  private record Entry(String style, EdgeKind kind, String words) {
    double indent() {
      return style.isEmpty() ? 0 : SAMPLE + 6;
    }

    double width() {
      return indent() + Math.ceil(NodeLabel.width(words, NodeLabel.CAPTION_SIZE)) + 14;
    }
  }

  private List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    graph.edges().stream()
        .map(GraphEdge::kind)
        .distinct()
        .sorted()
        .forEach(kind -> entries.add(new Entry(kind.id(), kind, kind.words())));
    if (graph.edges().stream().anyMatch(GraphEdge::inCycle)) {
      entries.add(new Entry("cycle", EdgeKind.DATA, "cycle"));
    }
    if (layout.unrouted() > 0) {
      String fate = standsAlone ? " are left out" : " show when you select a step";
      entries.add(new Entry("", EdgeKind.DATA, layout.unrouted() + " long edges" + fate));
    }
    return entries;
  }

  private double keyWidth() {
    return entries().stream().mapToDouble(Entry::width).sum();
  }

  private void key() {
    double x = 0;
    for (Entry entry : entries()) {
      if (!entry.style.isEmpty()) {
        out.open("g", "class", "edge " + entry.style);
        arrow(List.of(new Point(x, 10), new Point(x + SAMPLE, 10)), entry.kind);
        out.close("g");
      }
      out.text("text", entry.words, "class", "caption", "x", x + entry.indent(), "y", 14);
      x += entry.width();
    }
  }

  private static String move(double x, double y) {
    return "translate(" + Markup.number(x) + " " + Markup.number(y) + ")";
  }
}
