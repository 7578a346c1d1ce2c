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
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.schemas.SchemaStore;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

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

  private final Lowering lower;
  private final TrackedLookup<String, Optional<Stored>> stored;

  StoredPlugins(Lowering lower) {
    this.lower = lower;
    this.stored = lower.lookup("plugins", Optional.empty(), this::find);
  }

  /** The schema of the plugin that a step names. */
  public Optional<PluginSchema> schema(ArcaflowStep step) {
    return stored(step.pluginName().map(Scalar::text).orElse("")).orElse(NONE).schema();
  }

  public Optional<Stored> stored(String src) {
    return stored.get(src);
  }

  /** The other versions of a plugin that have a schema, as a list for a message. */
  public String otherTags(String src) {
    String name = withoutTag(src);
    List<String> others = new ArrayList<>();
    for (Path file : SchemaStore.beginningWith(lower.files().upward(), lower.folder(), name)) {
      String other = lower.files().upward().derive(file, READ).orElse(NONE).src();
      if (withoutTag(other).equals(name)) {
        others.add(other);
      }
    }
    return Spelling.list(others, "and");
  }

  /** Without an image's tag or digest, or a module's ref. */
  private static String withoutTag(String src) {
    for (int i = src.lastIndexOf('/') + 1; i < src.length(); i++) {
      if (src.charAt(i) == ':' || src.charAt(i) == '@') {
        return src.substring(0, i);
      }
    }
    return src;
  }

  /** The plugins that have a schema, for completion. */
  public List<Candidate> candidates() {
    List<Candidate> candidates = new ArrayList<>();
    for (Path file : SchemaStore.list(lower.files().upward(), lower.folder())) {
      Stored one = lower.files().upward().derive(file, READ).orElse(NONE);
      if (one.schema().isPresent()) {
        candidates.add(
            Candidate.of(Candidate.Kind.VALUE, one.src(), Type.text(), "Its schema is stored."));
      }
    }
    return candidates;
  }

  private Optional<Stored> find(String src) {
    return SchemaStore.find(lower.files().upward(), lower.folder(), src)
        .map(file -> lower.files().upward().derive(file, READ).orElse(NONE));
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
