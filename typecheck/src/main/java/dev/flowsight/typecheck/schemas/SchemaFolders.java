package dev.flowsight.typecheck.schemas;

import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.incremental.Derivation;
import dev.flowsight.typecheck.incremental.TrackedFiles;
import dev.flowsight.typecheck.settings.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Where the stored schemas of one file are looked for: the stores above it, nearest first, and then
 * the folders of the {@code schemas} setting.
 *
 * <p>A folder of the setting may lie outside the project, and an untrusted project can name any. So
 * a caller shows nothing of a file but what {@link SchemaStore#parse} makes of it.
 */
public final class SchemaFolders {
  private static final Derivation<Boolean> LOOKS_STORED =
      (file, text) -> SchemaStore.looksStored(text);

  private final TrackedFiles above;
  private final TrackedFiles anywhere;
  private final List<Path> named;
  private final List<Path> stores = new ArrayList<>();
  private final Set<Path> shared = new HashSet<>();

  public SchemaFolders(TrackedFiles files, Path file) {
    this.above = files.upward();
    this.anywhere = files.pastBoundary();
    this.named = Settings.above(file, anywhere).schemaFolders();
    for (Path at = file.getParent(); at != null; at = at.getParent()) {
      if (files.kind(SchemaStore.of(at)) == FileSource.Kind.FOLDER) {
        stores.add(SchemaStore.of(at));
      }
    }
    for (Path folder : named) {
      Path store = SchemaStore.named(files, folder);
      shared.add(store);
      if (!stores.contains(store)) {
        stores.add(store);
      }
    }
  }

  /** Those of the workflows in a folder, for a command that is no analysis. */
  public static SchemaFolders onDisk(Path folder) {
    return new SchemaFolders(TrackedFiles.direct(Disk.FILES), folder.resolve(Settings.FILE_NAME));
  }

  /** In the order in which they are searched. */
  public List<Path> stores() {
    return List.copyOf(stores);
  }

  /** The folders of the setting that are missing, or hold no stored schema. */
  public List<Path> namedInVain() {
    return named.stream()
        .filter(folder -> filesIn(SchemaStore.named(anywhere, folder)).isEmpty())
        .toList();
  }

  /** The first file that is stored for {@code source}. */
  public Optional<Path> find(String source) {
    for (Path store : stores) {
      Path file = store.resolve(SchemaStore.fileName(source));
      if (anywhere.kind(file) == FileSource.Kind.FILE) {
        return Optional.of(file);
      }
    }
    return Optional.empty();
  }

  /** The file that is used here in place of {@code written}, if that is in one of these stores. */
  public Optional<Path> hiding(Path written, String source) {
    return find(source)
        .filter(first -> !first.equals(written) && stores.contains(written.getParent()));
  }

  /** Every stored schema's file; one that is found earlier hides its namesake. */
  public List<Path> list() {
    Map<String, Path> byName = new TreeMap<>();
    for (Path store : stores) {
      for (Path file : filesIn(store)) {
        byName.putIfAbsent(String.valueOf(file.getFileName()), file);
      }
    }
    return List.copyOf(byName.values());
  }

  /** The stored files whose source may begin so, as far as their names tell. */
  public List<Path> beginningWith(String start) {
    List<Path> found = new ArrayList<>(list());
    found.removeIf(file -> !SchemaStore.mayBeginWith(file, start));
    return found;
  }

  /** What {@code reader} makes of a file of these stores; nothing if it cannot be read. */
  public <T> Optional<T> read(Path file, Derivation<T> reader) {
    return (shared.contains(file.getParent()) ? anywhere : above).derive(file, reader);
  }

  private List<Path> filesIn(Path store) {
    boolean isShared = shared.contains(store);
    List<Path> found = new ArrayList<>();
    for (Path file : (isShared ? anywhere : above).list(store)) {
      // A folder of the setting may hold other YAML, of which not even the names are shown.
      if (file.toString().endsWith(".yaml")
          && (!isShared || read(file, LOOKS_STORED).orElse(false))) {
        found.add(file);
      }
    }
    return found;
  }
}
