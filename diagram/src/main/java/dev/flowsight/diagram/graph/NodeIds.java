package dev.flowsight.diagram.graph;

import java.util.Set;

/** Node ids. They come from names, so that they last while the text around them changes. */
final class NodeIds {
  private NodeIds() {}

  static String inside(String parent, String name) {
    return parent.equals(Graph.TOP) ? name : parent + "/" + name;
  }

  /** The wanted id, numbered if it is taken, as it is when a workflow defines a name twice. */
  static String claim(String wanted, Set<String> taken) {
    String id = wanted;
    for (int n = 2; id.equals(Graph.TOP) || !taken.add(id); n++) {
      id = wanted + "~" + n;
    }
    return id;
  }
}
