package dev.flowsight.typecheck.files;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Texts in memory, such as an editor's open documents, in front of another source or of none. */
public record Overlay(Map<Path, Content> texts, @Nullable FileSource behind) implements FileSource {

  public static Overlay of(Path file, String text, @Nullable FileSource behind) {
    return new Overlay(Map.of(file, Content.of(text)), behind);
  }

  @Override
  public Content read(Path file) {
    Content content = texts.get(file);
    return content != null ? content : behind != null ? behind.read(file) : Content.MISSING;
  }

  @Override
  public Kind kind(Path path) {
    if (texts.containsKey(path)) {
      return Kind.FILE;
    }
    Kind kind = behind == null ? Kind.MISSING : behind.kind(path);
    if (kind == Kind.MISSING) {
      for (Path file : texts.keySet()) {
        if (file.startsWith(path)) {
          return Kind.FOLDER;
        }
      }
    }
    return kind;
  }

  @Override
  public long size(Path file) {
    if (texts.get(file) instanceof Content.Text content) {
      return content.text().getBytes(StandardCharsets.UTF_8).length;
    }
    return behind == null ? 0 : behind.size(file);
  }

  @Override
  public List<Path> list(Path folder) {
    Set<Path> children = new TreeSet<>(behind == null ? List.of() : behind.list(folder));
    for (Path file : texts.keySet()) {
      if (file.startsWith(folder) && !file.equals(folder)) {
        children.add(folder.resolve(file.getName(folder.getNameCount())));
      }
    }
    return List.copyOf(children);
  }

  @Override
  public Path real(Path path) {
    return behind == null ? path : behind.real(path);
  }
}
