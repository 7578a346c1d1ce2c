package dev.flowsight.diagram.export;

import dev.flowsight.diagram.graph.GraphNode;
import dev.flowsight.diagram.graph.GraphNode.Kind;
import dev.flowsight.diagram.layout.NodeLabel;

/** How the formats that other programs draw tell nodes apart. */
final class NodeMarks {
  private NodeMarks() {}

  /** The outline of a node that has something wrong; else empty. */
  static String colour(GraphNode node) {
    if (node.hasError() || node.inCycle() || node.kind() == Kind.MISSING) {
      return "#d1242f";
    }
    return node.problems().isEmpty() ? "" : "#bf8700";
  }

  /** Whether it is where data enters or leaves, which is drawn with round ends. */
  static boolean isEnd(GraphNode node) {
    return node.kind() == Kind.INPUT || node.kind() == Kind.OUTPUT || node.kind().gathers();
  }

  static String caption(GraphNode node) {
    return NodeLabel.of(node).caption();
  }
}
