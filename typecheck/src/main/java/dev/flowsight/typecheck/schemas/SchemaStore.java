package dev.flowsight.typecheck.schemas;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.values.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The layout of {@code .flowsight/schemas/}. A stored file is YAML with the keys {@code format},
 * {@code source} and {@code schema}; the last holds the schema as it was given.
 */
public final class SchemaStore {
  private static final String FOLDER = ".flowsight/schemas";
  private static final String FORMAT = "1";

  private SchemaStore() {}

  /** A stored schema, and the plugin or component that it describes. */
  public record Stored(String source, Node schema) {}

  /** The nearest file that is stored for {@code source}, upward from {@code folder}. */
  public static Optional<Path> find(FileSource files, Path folder, String source) {
    for (Path at = folder; at != null; at = at.getParent()) {
      Path store = at.resolve(FOLDER);
      if (files.kind(store) == FileSource.Kind.FOLDER
          && files.kind(store.resolve(fileName(source))) == FileSource.Kind.FILE) {
        return Optional.of(store.resolve(fileName(source)));
      }
    }
    return Optional.empty();
  }

  /** Every stored file that applies in {@code folder}; a nearer one hides its namesake. */
  public static List<Path> list(FileSource files, Path folder) {
    Map<String, Path> byName = new TreeMap<>();
    for (Path at = folder; at != null; at = at.getParent()) {
      for (Path file : files.list(at.resolve(FOLDER))) {
        if (file.toString().endsWith(".yaml")) {
          byName.putIfAbsent(String.valueOf(file.getFileName()), file);
        }
      }
    }
    return List.copyOf(byName.values());
  }

  /** The stored files whose source may begin so, as far as their names tell. */
  public static List<Path> beginningWith(FileSource files, Path folder, String start) {
    // A file's name keeps only the end of a long source, so only the last part is sure to be there.
    String part = readable(start.substring(start.lastIndexOf('/') + 1));
    List<Path> found = new ArrayList<>(list(files, folder));
    found.removeIf(file -> !String.valueOf(file.getFileName()).contains(part));
    return found;
  }

  /** Where a schema is to be written: in the nearest store, or a new one in {@code folder}. */
  public static Path target(FileSource files, Path folder, String source) {
    for (Path at = folder; at != null; at = at.getParent()) {
      if (files.kind(at.resolve(FOLDER)) == FileSource.Kind.FOLDER) {
        return at.resolve(FOLDER).resolve(fileName(source));
      }
    }
    return folder.resolve(FOLDER).resolve(fileName(source));
  }

  /** Nothing if the text is damaged, or in a format that this release does not know. */
  public static Optional<Stored> parse(String text) {
    Document document = Yaml.parse(text);
    Node root = document.root();
    if (!document.errors().isEmpty() || !root.text("format").orElse("").equals(FORMAT)) {
      return Optional.empty();
    }
    return root.text("source")
        .flatMap(source -> root.get("schema").map(schema -> new Stored(source, schema)));
  }

  /** The text to store for a schema, which is valid YAML or JSON. */
  public static String render(String source, String schema) {
    Node root = Yaml.parse(schema).root();
    Lines lines = new Lines(schema);
    StringBuilder text =
        new StringBuilder(
            "format: " + FORMAT + "\nsource: " + Json.compact(source) + "\nschema:\n");
    for (int i = lines.lineOf(root.span().start()); i <= lines.lineOf(root.span().end()); i++) {
      String line = lines.span(i).of(schema);
      line = line.startsWith("--- ") ? line.substring(4) : line;
      text.append(line.isEmpty() ? "" : "  ").append(line).append('\n');
    }
    return text.toString();
  }

  /** Readable, safe on every file system, and with a hash because that loses characters. */
  private static String fileName(String source) {
    return readable(source) + "-" + Integer.toHexString(source.hashCode()) + ".yaml";
  }

  private static String readable(String source) {
    StringBuilder name = new StringBuilder();
    for (char c : source.substring(Math.max(0, source.length() - 100)).toCharArray()) {
      boolean plain = c < 128 && (Character.isLetterOrDigit(c) || c == '.' || c == '-');
      if (name.length() > 0 || (plain && c != '.' && c != '-')) {
        name.append(plain ? c : '_');
      }
    }
    return name.toString();
  }
}
