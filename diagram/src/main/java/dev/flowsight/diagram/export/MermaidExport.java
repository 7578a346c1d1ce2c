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

/** A Mermaid flowchart. Nodes are numbered, so that no name can be taken for a keyword. */
public final class MermaidExport {
  private final Graph graph;
  private final Map<String, String> ids = new HashMap<>();
  private final StringBuilder out = new StringBuilder();

  private MermaidExport(Graph graph) {
    this.graph = graph;
    graph.nodes().forEach(node -> ids.put(node.id(), "n" + ids.size()));
  }

  public static String of(Graph graph, boolean sideways) {
    return new MermaidExport(graph).write(sideways);
  }

  private String write(boolean sideways) {
    out.append(sideways ? "flowchart LR\n" : "flowchart TD\n");
    group(Graph.TOP, "  ");
    List<String> cyclic = new ArrayList<>();
    for (int i = 0; i < graph.edges().size(); i++) {
      GraphEdge edge = graph.edges().get(i);
      out.append("  " + ids.get(edge.from()) + " " + arrow(edge.kind()) + " " + ids.get(edge.to()))
          .append('\n');
      if (edge.inCycle()) {
        cyclic.add(Integer.toString(i));
      }
    }
    if (!cyclic.isEmpty()) {
      out.append("  linkStyle " + String.join(",", cyclic) + " stroke:#d1242f,stroke-width:3px\n");
    }
    for (GraphNode node : graph.nodes()) {
      String colour = NodeMarks.colour(node);
      if (!colour.isEmpty()) {
        out.append("  style " + ids.get(node.id()) + " stroke:" + colour + ",stroke-width:2px")
            .append(node.kind() == GraphNode.Kind.MISSING ? ",stroke-dasharray:4\n" : "\n");
      }
    }
    return out.toString();
  }

  private void group(String id, String indent) {
    for (GraphNode node : graph.children(id)) {
      String name = text(node.name());
      if (graph.isOpenGroup(node)) {
        out.append(indent + "subgraph " + ids.get(node.id()) + " [\"" + name + "\"]\n");
        group(node.id(), indent + "  ");
        out.append(indent + "end\n");
        continue;
      }
      String caption = NodeMarks.caption(node);
      String label = "[\"" + name + (caption.isEmpty() ? "" : "<br>" + text(caption)) + "\"]";
      out.append(indent + ids.get(node.id()) + (NodeMarks.isEnd(node) ? "(" + label + ")" : label))
          .append('\n');
    }
  }

  private static String arrow(EdgeKind kind) {
    return switch (kind) {
      case DATA -> "-->";
      case ORDER -> "-.->";
      case STAGE -> "==>";
      case CONDITION, ONE_OF -> "-->|" + kind.words() + "|";
      case OPTIONAL -> "-.->|" + kind.words() + "|";
      case STOP -> "-.-x|" + kind.words() + "|";
    };
  }

  /** A label is read as HTML and as Markdown, so all punctuation that could act is a number. */
  private static String text(String raw) {
    String line = VisibleText.line(raw);
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      boolean isInWord =
          i > 0
              && i + 1 < line.length()
              && Character.isLetterOrDigit(line.charAt(i - 1))
              && Character.isLetterOrDigit(line.charAt(i + 1));
      if (c > 0x7f
          || Character.isLetterOrDigit(c)
          || " ,/".indexOf(c) >= 0
          || (isInWord && "_-.".indexOf(c) >= 0)) {
        out.append(c);
      } else {
        out.append('#').append((int) c).append(';');
      }
    }
    return line.isBlank() ? "#160;" : out.toString();
  }
}
