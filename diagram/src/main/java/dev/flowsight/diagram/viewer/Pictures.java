package dev.flowsight.diagram.viewer;

import dev.flowsight.diagram.export.JsonExport;
import dev.flowsight.diagram.export.SvgExport;
import dev.flowsight.diagram.graph.Graph;
import dev.flowsight.diagram.graph.View;
import dev.flowsight.diagram.layout.Layout;
import dev.flowsight.typecheck.values.Json;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The two halves of drawing in the page: the view that it asks for and the picture that it gets.
 */
public final class Pictures {
  private Pictures() {}

  /** Reads the {@code view} of a page's message; anything missing has its default. */
  public static View view(@Nullable Object value) {
    if (!(value instanceof Map<?, ?> view)) {
      return View.DEFAULT;
    }
    Map<String, Boolean> folded = new HashMap<>();
    if (view.get("folded") instanceof Map<?, ?> choices) {
      choices.forEach((id, choice) -> folded.put(id.toString(), Boolean.TRUE.equals(choice)));
    }
    return new View(
        Boolean.TRUE.equals(view.get("stages")), Boolean.TRUE.equals(view.get("sideways")), folded);
  }

  /** Lays the graph out, which can take seconds. */
  public static Map<String, @Nullable Object> picture(Graph graph, View view) {
    Layout layout = Layout.of(graph.shown(view), view.sideways());
    Map<String, @Nullable Object> picture =
        Json.object(
            "type", "picture",
            "view",
                Json.object(
                    "stages", view.stages(),
                    "sideways", view.sideways(),
                    "folded", new TreeMap<>(view.folded())),
            "hasStages", graph.hasStages(),
            "groups", graph.groups(),
            "width", Math.round(layout.width()),
            "height", Math.round(layout.height()),
            "shapes", SvgExport.shapes(layout),
            "key", SvgExport.key(layout),
            "sources",
                graph.about().sources().stream()
                    .map(s -> Json.object("path", s.path(), "uri", s.uri(), "text", s.text()))
                    .toList());
    picture.putAll(JsonExport.of(layout.graph()));
    return picture;
  }
}
