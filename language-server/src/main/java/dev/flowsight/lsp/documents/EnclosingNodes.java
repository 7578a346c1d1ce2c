package dev.flowsight.lsp.documents;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the nodes around an offset. */
public final class EnclosingNodes {
  private EnclosingNodes() {}

  /** From the root down to the innermost node that touches the offset, keys included. */
  public static List<Node> around(Node root, int offset) {
    List<Node> path = new ArrayList<>();
    Node node = root;
    while (node != null) {
      path.add(node);
      node = child(node, offset);
    }
    return path;
  }

  private static @Nullable Node child(Node node, int offset) {
    for (Entry entry : node.entries()) {
      if (entry.key().span().touches(offset)) {
        return entry.key();
      }
      if (entry.value().span().touches(offset)) {
        return entry.value();
      }
    }
    for (Node item : node.items()) {
      if (item.span().touches(offset)) {
        return item;
      }
    }
    return null;
  }
}
