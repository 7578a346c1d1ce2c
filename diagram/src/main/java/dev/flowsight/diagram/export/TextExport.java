package dev.flowsight.diagram.export;

import dev.flowsight.diagram.graph.EdgeKind;
import dev.flowsight.diagram.graph.Graph;
import dev.flowsight.diagram.graph.GraphEdge;
import dev.flowsight.diagram.graph.GraphNode;
import dev.flowsight.diagram.graph.GraphNode.Kind;
import dev.flowsight.diagram.graph.Levels;
import dev.flowsight.diagram.graph.Problem;
import dev.flowsight.diagram.graph.VisibleText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The plan for a terminal: steps by level, where the steps of one level can run side by side. */
public final class TextExport {
  private static final int WIDTH = 100;

  private final Graph graph;
  private final Levels levels;
  private final Map<String, List<GraphEdge>> incoming = new HashMap<>();
  private final StringBuilder out = new StringBuilder();

  private TextExport(Graph graph) {
    this.graph = graph;
    this.levels = new Levels(graph, TextExport::runs);
    for (GraphEdge edge : graph.edges()) {
      incoming.computeIfAbsent(edge.to(), id -> new ArrayList<>()).add(edge);
    }
  }

  public static String of(Graph graph) {
    return new TextExport(graph).write();
  }

  private String write() {
    long steps = graph.nodes().stream().filter(node -> node.kind() == Kind.STEP).count();
    out.append(VisibleText.line(graph.about().title()))
        .append(" (" + graph.about().dialect() + "): ")
        .append(count(steps, "step") + " in " + count(byLevel(Graph.TOP).size(), "level"))
        .append("\n\n");
    group(Graph.TOP, "");
    return out.toString();
  }

  private void group(String id, String indent) {
    List<String> inputs = new ArrayList<>();
    List<GraphNode> outputs = new ArrayList<>();
    for (GraphNode node : graph.children(id)) {
      if (node.kind() == Kind.INPUT) {
        inputs.add(VisibleText.line(node.name()));
      } else if (node.kind() == Kind.OUTPUT) {
        outputs.add(node);
      }
    }
    list(indent, "inputs:", inputs);
    int number = 0;
    for (List<GraphNode> level : byLevel(id).values()) {
      out.append(indent + "level " + ++number + "\n");
      level.forEach(node -> node(node, indent + "  "));
    }
    if (!outputs.isEmpty()) {
      out.append(indent + "outputs\n");
      outputs.forEach(node -> node(node, indent + "  "));
    }
  }

  private void node(GraphNode node, String indent) {
    out.append(indent).append(name(node));
    if (runs(node) && !node.caption().isEmpty() && !isSplit(node)) {
      out.append("  [" + VisibleText.shortened(node.caption(), 70) + "]");
    }
    out.append(node.inCycle() ? "  (in a cycle)\n" : "\n");
    List<String> needs = new ArrayList<>();
    List<String> stops = new ArrayList<>();
    for (GraphEdge edge : incoming.getOrDefault(node.id(), List.of())) {
      GraphNode from = graph.node(edge.from());
      if (edge.kind() == EdgeKind.STOP) {
        stops.add(name(from));
      } else if (from.kind() == Kind.MISSING) {
        needs.add(name(from) + " (missing)");
      } else if (runs(from)) {
        boolean isPlain = edge.kind() == EdgeKind.DATA || edge.kind() == EdgeKind.STAGE;
        needs.add(name(from) + (isPlain ? "" : " (" + edge.kind().words() + ")"));
      }
    }
    list(indent + "  ", "needs", needs);
    list(indent + "  ", "stopped by", stops);
    for (Problem problem : node.problems()) {
      out.append(indent + "  " + problem.severity() + " at line " + problem.location().line())
          .append(": " + VisibleText.line(problem.message()) + "\n");
    }
    group(node.id(), indent + "  | ");
  }

  private String name(GraphNode node) {
    return VisibleText.line(isSplit(node) ? node.name() + "." + node.caption() : node.name());
  }

  /** In the stage view, the caption of a step with stages is a stage. */
  private boolean isSplit(GraphNode node) {
    var stages = graph.about().stages().get(node.id());
    return node.kind() == Kind.STAGE || (stages != null && stages.start().equals(node.caption()));
  }

  private void list(String indent, String heading, List<String> items) {
    if (items.isEmpty()) {
      return;
    }
    StringBuilder line = new StringBuilder(indent + heading);
    for (int i = 0; i < items.size(); i++) {
      if (i > 0 && line.length() + items.get(i).length() + 2 > WIDTH) {
        out.append(line).append('\n');
        line = new StringBuilder(indent + " ".repeat(heading.length()));
      }
      line.append(' ').append(items.get(i)).append(i + 1 < items.size() ? "," : "");
    }
    out.append(line).append('\n');
  }

  private Map<Integer, List<GraphNode>> byLevel(String group) {
    Map<Integer, List<GraphNode>> found = new TreeMap<>();
    for (GraphNode node : graph.children(group)) {
      if (runs(node)) {
        found.computeIfAbsent(levels.of(node.id()), level -> new ArrayList<>()).add(node);
      }
    }
    return found;
  }

  private static boolean runs(GraphNode node) {
    return node.kind() == Kind.STEP || node.kind() == Kind.STAGE;
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
