package dev.flowsight.typecheck.arcaflow.values;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** YAML as the engine reads it: every scalar is text, and there is no null. */
public final class YamlAsText {
  private YamlAsText() {}

  /** Part of a workflow, where the first of a repeated key wins. */
  public static Object ofWorkflow(Node node) {
    return of(node, true);
  }

  /** An input or config file, where the last of a repeated key wins. */
  public static Object ofInput(Node node) {
    return of(node, false);
  }

  private static Object of(Node node, boolean firstWins) {
    if (node instanceof Scalar scalar) {
      return scalar.text();
    } else if (node instanceof Sequence) {
      List<Object> items = new ArrayList<>();
      for (Node item : node.items()) {
        items.add(of(item, firstWins));
      }
      return items;
    }
    Map<String, Object> map = new LinkedHashMap<>();
    for (Entry entry : node.entries()) {
      if (!firstWins || !map.containsKey(entry.name())) {
        map.put(entry.name(), of(entry.value(), firstWins));
      }
    }
    return map;
  }
}
