package dev.flowsight.typecheck.settings;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.incremental.Derivation;
import dev.flowsight.typecheck.incremental.TrackedFiles;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.values.PlainValues;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The nearest {@code .flowsight.yaml}. What is wrong in it is skipped here, and reported there. */
public final class Settings {
  public static final String FILE_NAME = ".flowsight.yaml";
  static final int FORMAT = 1;

  private static final Settings DEFAULTS = new Settings(null, null);

  private final @Nullable Path file;
  private final @Nullable Node root;

  private enum Parse implements Derivation<Settings> {
    ONCE;

    @Override
    public Settings derive(Path file, String text) {
      return new Settings(file, Merges.apply(Yaml.parse(text).root()));
    }
  }

  private Settings(@Nullable Path file, @Nullable Node root) {
    this.file = file;
    this.root = root;
  }

  /** The settings that apply to a file, found upward from it. */
  public static Settings above(Path file, TrackedFiles files) {
    for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
      Optional<Settings> found = files.derive(folder.resolve(FILE_NAME), Parse.ONCE);
      if (found.isPresent()) {
        return found.get();
      }
    }
    return DEFAULTS;
  }

  public static boolean isSettingsFile(Path path) {
    return path.endsWith(FILE_NAME);
  }

  /** As in {@code .gitignore}, the last pattern that matches decides. */
  public boolean ignores(Path path) {
    return root != null && anyCovers(root.items("ignore"), path);
  }

  private boolean anyCovers(List<Node> patterns, Path path) {
    boolean covered = false;
    for (Node item : patterns) {
      if (item instanceof Scalar pattern && covers(pattern.text(), path)) {
        covered = !pattern.text().startsWith("!");
      }
    }
    return covered;
  }

  /** The dialect of the last pattern that matches, which may be "none". */
  public @Nullable String dialect(Path path, List<String> names) {
    String dialect = null;
    for (Entry entry : root == null ? List.<Entry>of() : root.entries("dialects")) {
      if (entry.value() instanceof Scalar name
          && names.contains(name.text())
          && covers(entry.name(), path)) {
        dialect = name.text();
      }
    }
    return dialect;
  }

  /** The config of the last entry of {@code companions} that matches a workflow. */
  public Optional<Path> config(Path workflow) {
    Path config = null;
    for (Entry entry : companions()) {
      Optional<String> written = entry.value().text("config");
      if (written.isPresent() && covers(entry.name(), workflow)) {
        config = resolve(written.get());
      }
    }
    return Optional.ofNullable(config);
  }

  /**
   * A role that the settings give a file. {@code workflow} is as written, so for a config it may be
   * a pattern.
   */
  public record Listed(Companion.Kind kind, Path workflow) {}

  /** What the last entry of {@code companions} that names this file makes it. */
  public Optional<Listed> listing(Path path) {
    Companion.Kind kind = null;
    Path workflow = null;
    for (Entry entry : companions()) {
      Node lists = entry.value();
      Companion.Kind here =
          path.equals(resolve(lists.text("config").orElse("")))
              ? Companion.Kind.CONFIG
              : anyCovers(lists.items("mocks"), path)
                  ? Companion.Kind.MOCKS
                  : anyCovers(lists.items("inputs"), path) ? Companion.Kind.INPUT : null;
      if (here != null) {
        kind = here;
        workflow = Objects.requireNonNullElse(resolve(entry.name()), path);
      }
    }
    return kind == null || workflow == null
        ? Optional.empty()
        : Optional.of(new Listed(kind, workflow));
  }

  private List<Entry> companions() {
    return root == null ? List.of() : root.entries("companions");
  }

  /** The folders of stored schemas that apply besides {@code .flowsight/schemas}. */
  public List<Path> schemaFolders() {
    List<Path> folders = new ArrayList<>();
    for (Node item : root == null ? List.<Node>of() : root.items("schemas")) {
      Path folder = item instanceof Scalar written ? resolve(written.text()) : null;
      if (folder != null) {
        folders.add(folder);
      }
    }
    return folders;
  }

  private @Nullable Path resolve(String written) {
    try {
      return file == null || written.isEmpty() ? null : file.resolveSibling(written).normalize();
    } catch (InvalidPathException e) {
      return null;
    }
  }

  public boolean asDocumented() {
    return root != null
        && Boolean.TRUE.equals(root.scalar("as-documented").map(PlainValues::scalar).orElse(false));
  }

  /** Changes severities, and drops the findings that are turned off. */
  public List<Finding> apply(List<Finding> findings) {
    Node severities = root == null ? null : root.get("severity").orElse(null);
    if (severities == null) {
      return findings;
    }
    List<Finding> kept = new ArrayList<>();
    for (Finding finding : findings) {
      String level = severities.text(finding.code()).orElse("");
      Finding changed = finding;
      for (Severity severity : Severity.values()) {
        changed = severity.word().equals(level) ? finding.withSeverity(severity) : changed;
      }
      if (!level.equals("off")) {
        kept.add(changed);
      }
    }
    return kept;
  }

  private boolean covers(String pattern, Path path) {
    Path folder = file == null ? null : file.getParent();
    return folder != null && !pattern.isEmpty() && Glob.of(pattern).covers(folder.relativize(path));
  }
}
