package dev.flowsight.diagram.viewer;

import dev.flowsight.diagram.graph.Graph;
import dev.flowsight.diagram.graph.GraphNode;
import dev.flowsight.diagram.graph.View;
import dev.flowsight.typecheck.values.Json;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The pictures of an offline page, which cannot ask for a layout. Views multiply with each group,
 * so those that are the fewest clicks away are stored, and the page picks the closest.
 */
final class StoredPictures {
  private static final int MOST_PICTURES = 48;
  private static final int MOST_NODES = 2_000;

  private StoredPictures() {}

  static List<Object> of(Graph graph, View first) {
    List<Object> pictures = new ArrayList<>();
    Set<List<Object>> seen = new HashSet<>();
    Queue<View> waiting = new ArrayDeque<>(List.of(first));
    int nodes = 0;
    while (!waiting.isEmpty() && pictures.size() < MOST_PICTURES && nodes < MOST_NODES) {
      View view = waiting.remove();
      Graph shown = graph.shown(view);
      List<String> ids = shown.nodes().stream().map(GraphNode::id).toList();
      if (!seen.add(List.of(ids, view.stages(), view.sideways()))) {
        continue;
      }
      Map<String, @Nullable Object> picture = Pictures.picture(graph, view);
      // Stored once, and without the addresses that tell where the author keeps the files.
      picture.put(
          "sources",
          graph.about().sources().stream()
              .filter(source -> pictures.isEmpty())
              .map(source -> Json.object("path", source.path(), "uri", "", "text", source.text()))
              .toList());
      pictures.add(picture);
      nodes += ids.size();
      waiting.addAll(oneClickAway(graph, shown, view));
    }
    return pictures;
  }

  private static List<View> oneClickAway(Graph graph, Graph shown, View view) {
    List<View> views = new ArrayList<>();
    views.add(new View(view.stages(), !view.sideways(), view.folded()));
    if (graph.hasStages()) {
      views.add(new View(!view.stages(), view.sideways(), view.folded()));
    }
    views.add(with(view, graph.groups(), false));
    views.add(with(view, graph.groups(), true));
    for (GraphNode node : shown.nodes()) {
      if (shown.isOpenGroup(node) || node.folded() > 0) {
        views.add(with(view, List.of(node.id()), shown.isOpenGroup(node)));
      }
    }
    return views;
  }

  private static View with(View view, List<String> groups, boolean isFolded) {
    Map<String, Boolean> folded = new HashMap<>(view.folded());
    groups.forEach(id -> folded.put(id, isFolded));
    return new View(view.stages(), view.sideways(), folded);
  }
}
