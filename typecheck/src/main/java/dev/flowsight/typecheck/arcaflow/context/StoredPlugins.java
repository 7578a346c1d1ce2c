package dev.flowsight.typecheck.arcaflow.context;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.keys.PluginSchema;
import dev.flowsight.typecheck.arcaflow.keys.SchemaRefusal;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.PluginSchemaFile;
import dev.flowsight.typecheck.arcaflow.values.YamlAsText;
import dev.flowsight.typecheck.incremental.Derivation;
import dev.flowsight.typecheck.incremental.TrackedLookup;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.schemas.SchemaFolders;
import dev.flowsight.typecheck.schemas.SchemaStore;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The stored schemas of the plugins that a workflow uses. */
public final class StoredPlugins {
  /**
   * A stored file.
   *
   * @param schema empty if the file is damaged
   * @param refusal why the engine refuses the schema, if it does
   */
  public record Stored(
      String src, Optional<PluginSchema> schema, Optional<SchemaRefusal> refusal) {}

  private static final Stored NONE = new Stored("", Optional.empty(), Optional.empty());
  private static final Derivation<Stored> READ = StoredPlugins::read;

  private final SchemaFolders folders;

  private final TrackedLookup<String, Optional<Stored>> stored;
  private final TrackedLookup<String, Optional<Stored>> otherVersion;

  /** A lookup of its own, so that a step which was checked without a guess is not kept for one. */
  private final TrackedLookup<String, Optional<Stored>> used;

  /** A plugin that passes {@code mayAssume} and has no schema is given another version's. */
  StoredPlugins(Lowering lower, Predicate<String> mayAssume) {
    this.folders = new SchemaFolders(lower.files(), lower.file());

    this.stored = lower.lookup("plugins", Optional.empty(), this::find);
    this.otherVersion = lower.lookup("plugin versions", Optional.empty(), this::findOtherVersion);
    this.used =
        lower.lookup(
            "used plugins",
            Optional.empty(),
            src ->
                mayAssume.test(src) && stored(src).isEmpty() ? otherVersion.get(src) : stored(src));
  }

  /** The schema of the plugin that a step names. */
  public Optional<PluginSchema> schema(ArcaflowStep step) {
    return used.get(step.pluginName().map(Scalar::text).orElse("")).orElse(NONE).schema();
  }

  /** What is stored for exactly this source. */
  public Optional<Stored> stored(String src) {
    return stored.get(src);
  }

  /** For a source with no stored schema, the nearest version of the plugin that has one. */
  public Optional<String> otherVersion(String src) {
    return otherVersion.get(src).map(Stored::src);
  }

  /** The plugins that have a schema, for completion. */
  public List<Candidate> candidates() {
    List<Candidate> candidates = new ArrayList<>();
    for (Path file : folders.list()) {
      Stored one = folders.read(file, READ).orElse(NONE);
      if (one.schema().isPresent()) {
        candidates.add(
            Candidate.of(Candidate.Kind.VALUE, one.src(), Type.text(), "Its schema is stored."));
      }
    }
    return candidates;
  }

  private Optional<Stored> find(String src) {
    return folders.find(src).map(file -> folders.read(file, READ).orElse(NONE));
  }

  private Optional<Stored> findOtherVersion(String src) {
    String name = PluginVersions.name(src);
    if (name.isEmpty() || stored(src).isPresent()) {
      return Optional.empty();
    }
    Map<String, Stored> versions = new HashMap<>();
    for (Path file : folders.beginningWith(name)) {
      Stored other = folders.read(file, READ).orElse(NONE);
      if (PluginVersions.name(other.src()).equals(name)) {
        versions.put(other.src(), other);
      }
    }
    return versions.isEmpty()
        ? Optional.empty()
        : PluginVersions.nearest(src, versions.keySet()).map(versions::get);
  }

  private static Stored read(Path file, String text) {
    Optional<SchemaStore.Stored> parsed = SchemaStore.parse(text);
    if (parsed.isEmpty() || !PluginSchemaFile.isSchema(parsed.get().schema())) {
      return NONE;
    }
    PluginSchema schema = PluginSchemaFile.read(parsed.get().schema(), file, text);
    return new Stored(
        parsed.get().source(),
        Optional.of(schema),
        SchemaRefusal.of(YamlAsText.ofWorkflow(parsed.get().schema()), schema));
  }
}
