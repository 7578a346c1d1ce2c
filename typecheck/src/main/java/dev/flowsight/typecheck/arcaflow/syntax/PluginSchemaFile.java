package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.arcaflow.keys.PluginSchema;
import dev.flowsight.typecheck.arcaflow.values.YamlAsText;
import dev.flowsight.typecheck.names.Place;
import dev.flowsight.typecheck.values.PlainValues;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A plugin's schema as YAML, which is what its {@code --schema} prints. */
public final class PluginSchemaFile {
  /** The Go SDK prints this before the schema, on the same line. */
  private static final String GO_LABEL = "serialized_schema:";

  private PluginSchemaFile() {}

  /**
   * The schema in all that a plugin printed, with the lines around it blanked so that every line
   * keeps its number. A log line in its midst stays, since what follows it must not be lost.
   */
  public static Optional<String> within(String printed) {
    List<String> lines = printed.lines().toList();
    int first = 0;
    while (first < lines.size()
        && !lines.get(first).startsWith(GO_LABEL)
        && !lines.get(first).startsWith("steps:")) {
      first++;
    }
    if (first == lines.size()) {
      return Optional.empty();
    }
    int end = lines.size();
    while (end > first + 1 && !lines.get(end - 1).startsWith(" ")) {
      end--;
    }
    String head = lines.get(first);
    StringBuilder schema = new StringBuilder("\n".repeat(first));
    schema
        .append(head.startsWith(GO_LABEL) ? head.substring(GO_LABEL.length()).stripLeading() : head)
        .append('\n');
    lines.subList(first + 1, end).forEach(line -> schema.append(line).append('\n'));
    return Optional.of(schema.toString());
  }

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
