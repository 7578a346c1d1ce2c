package dev.flowsight.typecheck.arcaflow.context;

import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.ArcaflowDialect;
import dev.flowsight.typecheck.arcaflow.keys.Discriminators;
import dev.flowsight.typecheck.arcaflow.keys.PluginSchema;
import dev.flowsight.typecheck.arcaflow.values.CachedPatterns;
import dev.flowsight.typecheck.arcaflow.values.YamlAsText;
import dev.flowsight.typecheck.incremental.Derivation;
import dev.flowsight.typecheck.incremental.TrackedLookup;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Unchecked;
import dev.flowsight.typecheck.names.Place;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.schemas.SchemaStore;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stored schemas of the plugins that a workflow uses. */
public final class StoredPlugins {
  /** A stored file; {@code schema} is empty if it is damaged. */
  private record Stored(String src, Optional<PluginSchema> schema, Optional<String> refusal) {}

  private static final Stored NONE = new Stored("", Optional.empty(), Optional.empty());
  private static final Derivation<Stored> READ = StoredPlugins::read;

  private final Lowering lower;
  private final TrackedLookup<String, Optional<Stored>> stored;

  StoredPlugins(Lowering lower) {
    this.lower = lower;
    this.stored = lower.lookup("plugins", Optional.empty(), this::find);
  }

  /** A step's {@code plugin.src}, or the whole of a legacy {@code plugin}. */
  public static String src(Node step) {
    return srcNode(step).map(Scalar::text).orElse("");
  }

  public static Optional<Scalar> srcNode(Node step) {
    Optional<Node> plugin = step.get("plugin");
    return plugin.orElse(null) instanceof Mapping mapping
        ? mapping.scalar("src")
        : step.scalar("plugin");
  }

  public Optional<PluginSchema> schema(String src) {
    return stored.get(src).orElse(NONE).schema();
  }

  /** Says which of a file's plugins have no schema: each as unchecked, and all in one hint. */
  public void reportUnchecked(Collection<Scalar> sources) {
    List<Scalar> unstored = new ArrayList<>();
    String otherTags = "";
    for (Scalar src : sources) {
      Optional<Stored> found = stored.get(src.text());
      if (found.isEmpty()) {
        String tags = otherTags(src.text());
        otherTags = otherTags.isEmpty() ? tags : otherTags;
        unstored.add(src);
        lower.add(
            Unchecked.withoutSchema(
                "plugin",
                src.text(),
                "no schema is stored for it" + (tags.isEmpty() ? "" : ", only for " + tags),
                src.span()));
      } else if (found.get().schema().isEmpty()) {
        lower.add(
            Unchecked.withoutSchema(
                "plugin", src.text(), "its stored schema cannot be read", src.span()));
      }
    }
    if (!unstored.isEmpty()) {
      int others = unstored.size() - 1;
      String which = others == 0 ? "this plugin" : "this plugin and " + others + " more";
      lower.add(
          Finding.hint(
                  Code.MISSING_SCHEMA,
                  unstored.get(0).span(),
                  "no schema is stored for "
                      + which
                      + ", so inputs and outputs go unchecked"
                      + (otherTags.isEmpty() ? "" : "; one is stored for " + otherTags))
              .withHelp(
                  "store schemas with \"flowsight schema fetch\" or \"flowsight schema add\""));
    }
  }

  /** The other versions of a plugin that have a schema, as a list for a message. */
  private String otherTags(String src) {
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

  /** Reports what is wrong with the schema that {@code src} names, and offers the stored ones. */
  public void check(Scalar src) {
    lower.cursor().offer(src.textSpan(), this::candidates);
    Optional<Stored> found = stored.get(src.text());
    if (found.isEmpty()) {
      return;
    }
    if (found.get().schema().isEmpty()) {
      lower.add(
          Finding.warning(
                  Code.UNREADABLE_FILE,
                  src.span(),
                  "the schema that is stored for this plugin cannot be read")
              .withHelp("store it again with \"flowsight schema add\""));
    } else if (found.get().refusal().isPresent()) {
      lower.add(
          Finding.warning(
                  Code.ENGINE_DEFECT,
                  src.span(),
                  "the engine refuses this plugin's own schema: " + found.get().refusal().get())
              .withHelp("use a release of the plugin that is built on SDK 0.14 or later"));
    }
  }

  public void checkModule(Scalar src) {
    String form = "^[a-zA-Z0-9_.-]+@git\\+https?://[a-zA-Z0-9_./-]+(@[a-zA-Z0-9]+)?$";
    if (!src.text().isEmpty() && src.tag() == null && !CachedPatterns.finds(form, src.text())) {
      lower.add(
          Finding.warning(
                  Code.INVALID_VALUE,
                  src.span(),
                  "the engine's python deployer takes only MODULE@git+https://HOST/PATH[@REF]")
              .withHelp(
                  "it refuses a port, a local path, a PyPI name, and a REF of more than letters and digits"));
    }
  }

  private List<Candidate> candidates() {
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
    if (parsed.isEmpty() || !new ArcaflowDialect().isSchema(parsed.get().schema())) {
      return NONE;
    }
    Node root = parsed.get().schema();
    PluginSchema schema =
        PluginSchema.read(
            YamlAsText.ofWorkflow(root), path -> place(file, root, path), List.of(file, text));
    return new Stored(
        parsed.get().source(), Optional.of(schema), Discriminators.firstFault(schema));
  }

  private static @Nullable Place place(Path file, Node root, List<String> path) {
    Node parent = PlainValues.locate(root, path.subList(0, path.size() - 1));
    return parent
        .entry(path.get(path.size() - 1))
        .map(entry -> new Place(file, entry.nameSpan()))
        .orElse(null);
  }
}
