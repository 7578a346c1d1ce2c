package dev.flowsight.typecheck.schemas;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.values.Json;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The layout of {@code .flowsight/schemas/}. A stored file is YAML with the keys {@code format},
 * {@code source} and {@code schema}; the last holds the schema as it was given.
 */
public final class SchemaStore {
  private static final String FOLDER = ".flowsight/schemas";
  private static final String FORMAT = "1";
  private static final int NAME_LENGTH = 100;

  private SchemaStore() {}

  /** A stored schema, and the plugin or component that it describes. */
  public record Stored(String source, Node schema) {}

  /** The nearest store, upward from {@code folder}. */
  public static Optional<Path> nearest(FileSource files, Path folder) {
    for (Path at = folder; at != null; at = at.getParent()) {
      if (files.kind(of(at)) == FileSource.Kind.FOLDER) {
        return Optional.of(of(at));
      }
    }
    return Optional.empty();
  }

  /** A project's own store, which may not exist yet. */
  public static Path of(Path project) {
    return project.resolve(FOLDER);
  }

  /** The store that a user means by a folder: the one inside it, or else the folder itself. */
  public static Path named(FileSource files, Path folder) {
    return files.kind(of(folder)) == FileSource.Kind.FOLDER ? of(folder) : folder;
  }

  /** Where a schema is to be written: in the nearest store, or a new one in {@code folder}. */
  public static Path target(FileSource files, Path folder, String source) {
    return nearest(files, folder).orElse(of(folder)).resolve(fileName(source));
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

  /** Whether the text is a stored file, though it may be damaged or from a newer release. */
  static boolean looksStored(String text) {
    return (text.startsWith("format: ") && text.contains("\nsource: ")) || parse(text).isPresent();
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
  public static String fileName(String source) {
    return stem(source, source) + ".yaml";
  }

  /** The start of a file's name, which shows {@code label} and differs with {@code source}. */
  public static String stem(String label, String source) {
    return readable(label) + "-" + Integer.toHexString(source.hashCode());
  }

  /** Whether a stored file's source may begin so, as far as its name tells. */
  static boolean mayBeginWith(Path file, String start) {
    String name = String.valueOf(file.getFileName());
    // A name keeps only the end of a long source, such as one with a digest.
    return name.length() >= NAME_LENGTH || name.startsWith(readable(start));
  }

  private static String readable(String source) {
    StringBuilder name = new StringBuilder();
    for (char c : source.substring(Math.max(0, source.length() - NAME_LENGTH)).toCharArray()) {
      boolean plain = c < 128 && (Character.isLetterOrDigit(c) || c == '.' || c == '-');
      if (name.length() > 0 || (plain && c != '.' && c != '-')) {
        name.append(plain ? c : '_');
      }
    }
    return name.toString();
  }
}
