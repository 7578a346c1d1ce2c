package dev.flowsight.diagram.graph;

import dev.flowsight.typecheck.model.Stages;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A workflow as nodes and edges, whatever its language. A group comes before what it holds. */
public final class Graph {
  /** The parent of the nodes that are in no group. */
  public static final String TOP = "";

  /** A file that the graph was read from. */
  public record Source(String path, String uri, String text) {}

  /**
   * What every view of a workflow has in common.
   *
   * @param sources the workflow's own file, then the files that it includes
   * @param problems all errors and warnings, also those that belong to no node
   * @param stages by the id of each step that has any
   */
  public record About(
      String title,
      String dialect,
      List<Source> sources,
      List<Problem> problems,
      Map<String, Stages> stages) {}

  private final About about;
  private final List<GraphNode> nodes;
  private final List<GraphEdge> edges;
  private final Map<String, GraphNode> byId = new HashMap<>();
  private final Map<String, List<GraphNode>> children = new HashMap<>();

  public Graph(About about, List<GraphNode> nodes, List<GraphEdge> edges) {
    this.about = about;
    this.nodes = List.copyOf(nodes);
    this.edges = List.copyOf(GraphEdge.merge(edges));
    for (GraphNode node : nodes) {
      byId.put(node.id(), node);
      children.computeIfAbsent(node.parent(), parent -> new ArrayList<>()).add(node);
    }
  }

  public About about() {
    return about;
  }

  public List<GraphNode> nodes() {
    return nodes;
  }

  public List<GraphEdge> edges() {
    return edges;
  }

  public GraphNode node(String id) {
    return Objects.requireNonNull(byId.get(id), id);
  }

  public List<GraphNode> children(String id) {
    return children.getOrDefault(id, List.of());
  }

  public boolean isOpenGroup(GraphNode node) {
    return children.containsKey(node.id());
  }

  /** Whether the stage view differs from the step view. */
  public boolean hasStages() {
    return !about.stages.isEmpty();
  }

  /** The ids of the groups around a node, outermost first, and then its own. */
  public List<String> path(String id) {
    List<String> path = new ArrayList<>();
    for (String at = id; !at.equals(TOP); at = node(at).parent()) {
      path.add(0, at);
    }
    return path;
  }

  /** Every node, for formats that list the workflow instead of drawing it. */
  public Graph listed(View view) {
    return GroupFolding.apply(view.stages() ? StageView.of(this) : this, group -> false);
  }

  /** The nodes and edges that a picture shows. */
  public Graph shown(View view) {
    Graph all = GroupFolding.gather(listed(view));
    return GroupFolding.apply(
        all,
        group -> view.folded().getOrDefault(group.id(), GroupFolding.startsFolded(all, group)));
  }

  /** The ids of the groups that can fold, outer ones first. */
  public List<String> groups() {
    Graph all = GroupFolding.gather(this);
    return all.nodes.stream().filter(all::isOpenGroup).map(GraphNode::id).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Graph that
            && about.equals(that.about)
            && nodes.equals(that.nodes)
            && edges.equals(that.edges));
  }

  @Override
  public int hashCode() {
    return nodes.hashCode();
  }
}
