package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.arcaflow.keys.PluginSchema;
import dev.flowsight.typecheck.arcaflow.values.YamlAsText;
import dev.flowsight.typecheck.names.Place;
import dev.flowsight.typecheck.values.PlainValues;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A plugin's schema as YAML, which is what its {@code --schema} prints. */
public final class PluginSchemaFile {
  private PluginSchemaFile() {}

  public static boolean isSchema(Node root) {
    for (Entry step : root.entries("steps")) {
      Node input = step.value().get("input").orElse(root);
      if (!input.has("root") || !step.value().has("outputs") || step.value().has("plugin")) {
        return false;
      }
    }
    return !root.entries("steps").isEmpty();
  }

  public static PluginSchema read(Node root) {
    return PluginSchema.read(YamlAsText.ofWorkflow(root));
  }

  /** Also gives each step, output and property its place in the file, whose whole text this is. */
  public static PluginSchema read(Node root, Path file, String text) {
    return PluginSchema.read(
        YamlAsText.ofWorkflow(root), path -> place(file, root, path), List.of(file, text));
  }

  private static @Nullable Place place(Path file, Node root, List<String> path) {
    Node parent = PlainValues.locate(root, path.subList(0, path.size() - 1));
    return parent
        .entry(path.get(path.size() - 1))
        .map(entry -> new Place(file, entry.nameSpan()))
        .orElse(null);
  }
}
