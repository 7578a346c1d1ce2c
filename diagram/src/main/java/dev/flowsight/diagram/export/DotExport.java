package dev.flowsight.diagram.export;

import dev.flowsight.diagram.graph.EdgeKind;
import dev.flowsight.diagram.graph.Graph;
import dev.flowsight.diagram.graph.GraphEdge;
import dev.flowsight.diagram.graph.GraphNode;
import dev.flowsight.diagram.graph.VisibleText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A graph for Graphviz. A group is a cluster whose edges end at an invisible point inside it. */
public final class DotExport {
  /** Graphviz refuses a quoted string of more than 16,384 bytes. */
  private static final int LONGEST_TEXT = 1_000;

  private final Graph graph;
  private final Map<String, String> ids = new HashMap<>();
  private final StringBuilder out = new StringBuilder();

  private DotExport(Graph graph) {
    this.graph = graph;
    graph.nodes().forEach(node -> ids.put(node.id(), "n" + ids.size()));
  }

  public static String of(Graph graph, boolean sideways) {
    return new DotExport(graph).write(sideways);
  }

  private String write(boolean sideways) {
    out.append("digraph workflow {\n")
        .append("  graph [compound=true, fontname=Helvetica, fontsize=11, rankdir=")
        .append(sideways ? "LR];\n" : "TB];\n")
        .append("  node [shape=box, fontname=Helvetica, fontsize=11];\n")
        .append("  edge [fontname=Helvetica, fontsize=9];\n");
    group(Graph.TOP, "  ");
    graph.edges().forEach(this::edge);
    return out.append("}\n").toString();
  }

  private void group(String parent, String indent) {
    for (GraphNode node : graph.children(parent)) {
      String id = ids.get(node.id());
      String caption = NodeMarks.caption(node);
      List<String> attributes = new ArrayList<>();
      attributes.add(
          "label=\"" + text(node.name()) + (caption.isEmpty() ? "" : "\\n" + text(caption)) + '"');
      if (!NodeMarks.colour(node).isEmpty()) {
        attributes.add("color=\"" + NodeMarks.colour(node) + "\", penwidth=2");
      } else if (graph.isOpenGroup(node)) {
        // A cluster would inherit the colour of the one around it.
        attributes.add("color=gray, penwidth=1");
      }
      if (graph.isOpenGroup(node)) {
        out.append(indent + "subgraph cluster_" + id + " {\n")
            .append(indent + "  graph " + attributes + ";\n")
            .append(indent + "  " + id + " [shape=point, style=invis];\n");
        group(node.id(), indent + "  ");
        out.append(indent + "}\n");
        continue;
      }
      if (NodeMarks.isEnd(node)) {
        attributes.add("style=rounded");
      } else if (node.kind() == GraphNode.Kind.MISSING) {
        attributes.add("style=dashed");
      }
      out.append(indent + id + " " + attributes + ";\n");
    }
  }

  private void edge(GraphEdge edge) {
    List<String> attributes = new ArrayList<>();
    String look = look(edge.kind());
    if (!look.isEmpty()) {
      attributes.add(look);
    }
    if (edge.inCycle()) {
      attributes.add("color=\"#d1242f\", penwidth=2");
    }
    if (!edge.from().equals(edge.to())) {
      if (graph.isOpenGroup(graph.node(edge.from()))) {
        attributes.add("ltail=cluster_" + ids.get(edge.from()));
      }
      if (graph.isOpenGroup(graph.node(edge.to()))) {
        attributes.add("lhead=cluster_" + ids.get(edge.to()));
      }
    }
    out.append("  " + ids.get(edge.from()) + " -> " + ids.get(edge.to()))
        .append(attributes.isEmpty() ? ";\n" : " " + attributes + ";\n");
  }

  private static String look(EdgeKind kind) {
    String label = "label=\"" + kind.words() + '"';
    return switch (kind) {
      case DATA -> "";
      case ORDER -> "style=dashed";
      case STAGE -> "style=bold";
      case CONDITION, ONE_OF -> label;
      case OPTIONAL -> label + ", style=dotted";
      case STOP -> label + ", style=dashed, arrowhead=tee";
    };
  }

  /** Graphviz reads backslash escapes and HTML entities in a label. */
  private static String text(String raw) {
    return VisibleText.shortened(raw, LONGEST_TEXT)
        .replace("\\", "\\\\")
        .replace("\"", "\\\"")
        .replace("&", "&amp;");
  }
}
