package dev.flowsight.typecheck.stepflow.context;

import dev.flowsight.parser.stepflow.PathPattern;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.incremental.Derivation;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.names.Place;
import dev.flowsight.typecheck.schemas.SchemaFolders;
import dev.flowsight.typecheck.schemas.SchemaStore;
import dev.flowsight.typecheck.stepflow.syntax.ComponentListFile;
import dev.flowsight.typecheck.stepflow.syntax.ComponentSchemas;
import dev.flowsight.typecheck.structure.StructureCheck;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is stored of the components that other processes serve: schemas, and plugins' lists. */
final class StoredComponents {
  /**
   * One component.
   *
   * @param id null unless it was fetched
   * @param plugin the source of the list that it was fetched with; empty if that is not known
   */
  record Stored(String path, ComponentInfo info, @Nullable String id, String plugin) {}

  private record PluginList(
      String source, String scriptHash, List<String> paths, List<Stored> components) {}

  private static final Derivation<Optional<Stored>> SCHEMA = StoredComponents::readSchema;
  private static final Derivation<Optional<PluginList>> LIST = StoredComponents::readList;

  private final FileSource files;
  private final SchemaFolders folders;

  StoredComponents(Lowering lower) {
    this.files = lower.files();
    this.folders = new SchemaFolders(lower.files(), lower.file());
  }

  /** The schema that is stored under a flow's path, whichever plugin serves that. */
  Optional<Stored> at(String path) {
    return folders.find(path).flatMap(this::schemaIn);
  }

  List<Stored> all() {
    List<Stored> all = new ArrayList<>();
    for (Path file : folders.list()) {
      schemaIn(file).ifPresent(all::add);
    }
    return all;
  }

  /** The component that a plugin serves for a flow's path; nothing if its list has none. */
  Optional<Stored> served(ComponentListFile plugin, String component, String path) {
    Optional<Stored> own = at(path);
    PluginList list = listOf(plugin).orElse(null);
    if (list == null) {
      return own.or(() -> Optional.of(new Stored(path, ComponentInfo.UNFETCHED, null, "")));
    }
    Optional<PathPattern.Match> match = PathPattern.best(list.paths(), component);
    if (match.isEmpty()) {
      // Who adds a schema by hand knows of a component, while a fetched one may be left over.
      return own.filter(stored -> stored.id() == null);
    }
    // Another config in the project may serve the same path with another plugin.
    return own.filter(stored -> stored.plugin().isEmpty() || stored.plugin().equals(list.source()))
        .or(() -> Optional.of(list.components().get(match.get().index())));
  }

  /** The components in a plugin's list, each with the plugin's own path. */
  List<Stored> listed(ComponentListFile plugin) {
    return listOf(plugin).map(PluginList::components).orElse(List.of());
  }

  /** Whether the plugin has a script, and that is as it was when its list was fetched. */
  boolean isUpToDate(ComponentListFile plugin) {
    String then = listOf(plugin).map(PluginList::scriptHash).orElse("");
    return !then.isEmpty() && then.equals(plugin.scriptHash(files));
  }

  private Optional<PluginList> listOf(ComponentListFile plugin) {
    try {
      for (Path store : folders.stores()) {
        Optional<PluginList> list = folders.read(plugin.in(store), LIST).flatMap(read -> read);
        if (list.isPresent()) {
          // A plugin that lists nothing does not tell what it serves.
          return list.filter(found -> !found.paths().isEmpty());
        }
      }
      return Optional.empty();
    } catch (InvalidPathException noWorkingDirectory) {
      return Optional.empty();
    }
  }

  private Optional<Stored> schemaIn(Path file) {
    return folders.read(file, SCHEMA).flatMap(read -> read);
  }

  private static Optional<Stored> readSchema(Path file, String text) {
    // The store may also hold the far larger schemas of Arcaflow's plugins.
    return text.contains("\nschema:\n  steps:")
        ? Optional.empty()
        : SchemaStore.parse(text)
            .map(stored -> component(file, stored.source(), new ComponentSchemas(stored.schema())));
  }

  private static Optional<PluginList> readList(Path file, String text) {
    return SchemaStore.parse(text)
        .map(
            stored -> {
              var contents = new ComponentListFile.Contents(stored.schema());
              List<Stored> components =
                  contents.components().stream()
                      .map(one -> component(file, one.path(), one))
                      .toList();
              return new PluginList(
                  stored.source(),
                  contents.scriptHash(),
                  components.stream().map(Stored::path).toList(),
                  components);
            });
  }

  private static Stored component(Path file, String path, ComponentSchemas schemas) {
    var info =
        new ComponentInfo(
            ComponentInfo.Status.KNOWN,
            null,
            schemas.inputType(),
            schemas.outputType(),
            true,
            true,
            schemas.description(),
            new Place(file, StructureCheck.head(schemas.node())),
            null);
    return new Stored(path, info, schemas.id().orElse(null), schemas.plugin().orElse(""));
  }
}
