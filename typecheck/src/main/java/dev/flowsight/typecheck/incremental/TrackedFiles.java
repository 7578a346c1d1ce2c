package dev.flowsight.typecheck.incremental;

import dev.flowsight.typecheck.files.Boundary;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.FileSource;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The other files, as a lowering sees them. Every read is noted, so caches know what they used. A
 * file beyond the project's {@link Boundary} can be seen to exist, and cannot be read.
 */
public final class TrackedFiles implements FileSource {
  private final Function<Query, @Nullable Object> asker;
  private final Query.@Nullable Kind limit;

  public TrackedFiles(Function<Query, @Nullable Object> asker) {
    this(asker, Query.Kind.BEYOND);
  }

  private TrackedFiles(Function<Query, @Nullable Object> asker, Query.@Nullable Kind limit) {
    this.asker = asker;
    this.limit = limit;
  }

  /** For files of which no word is ever shown. */
  public static TrackedFiles unbounded(Function<Query, @Nullable Object> asker) {
    return new TrackedFiles(asker, null);
  }

  /** For a search for fixed names in the folders above, which may go past the project's top. */
  public TrackedFiles upward() {
    return limit == null ? this : new TrackedFiles(asker, Query.Kind.BEYOND_ABOVE);
  }

  /** Whether a file or folder is there that may not be read. */
  public boolean isBeyondProject(Path path) {
    if (limit == null) {
      return false;
    }
    Kind kind = kind(path);
    return (kind == Kind.FILE || kind == Kind.FOLDER) && (Boolean) ask(limit, path);
  }

  /** Analyses another workflow, as the same dialect. */
  public Included workflow(Path file) {
    return isBeyondProject(file)
        ? new Included.Unreadable(Boundary.REASON)
        : (Included) ask(Query.Kind.WORKFLOW, file);
  }

  /** Analyses a workflow of this dialect, for a file that has none of its own. */
  public Included workflow(Path file, String dialect) {
    return isBeyondProject(file)
        ? new Included.Unreadable(Boundary.REASON)
        : (Included)
            Objects.requireNonNull(asker.apply(new Query(Query.Kind.WORKFLOW, file, dialect)));
  }

  /** What {@code derivation} makes of a file; nothing if the file cannot be read. */
  @SuppressWarnings("unchecked")
  public <T> Optional<T> derive(Path file, Derivation<T> derivation) {
    return isBeyondProject(file)
        ? Optional.empty()
        : Optional.ofNullable((T) asker.apply(new Query(Query.Kind.DERIVE, file, derivation)));
  }

  @Override
  public Content read(Path file) {
    return isBeyondProject(file)
        ? new Content.Unreadable(Boundary.REASON, false)
        : (Content) ask(Query.Kind.READ, file);
  }

  @Override
  public Kind kind(Path path) {
    return (Kind) ask(Query.Kind.KIND, path);
  }

  @Override
  public long size(Path file) {
    return (Long) ask(Query.Kind.SIZE, file);
  }

  @Override
  @SuppressWarnings("unchecked")
  public List<Path> list(Path folder) {
    return isBeyondProject(folder) ? List.of() : (List<Path>) ask(Query.Kind.LIST, folder);
  }

  @Override
  public Path real(Path path) {
    return (Path) ask(Query.Kind.REAL, path);
  }

  private Object ask(Query.Kind kind, Path path) {
    return Objects.requireNonNull(asker.apply(new Query(kind, path, "")));
  }

  /** The same files with no boundary, for a reader that shows only what is in a format of ours. */
  public TrackedFiles pastBoundary() {
    return unbounded(asker);
  }

  /**
   * For a command that keeps no result. It answers {@link #kind}, {@link #list} and {@link
   * #derive}.
   */
  public static TrackedFiles direct(FileSource files) {
    return unbounded(
        query -> {
          Path path = (Path) query.subject();
          return switch (query.kind()) {
            case KIND -> files.kind(path);
            case LIST -> files.list(path);
            case DERIVE ->
                files.read(path) instanceof Content.Text content
                    ? ((Derivation<?>) query.detail()).derive(path, content.text())
                    : null;
            default -> throw new IllegalArgumentException("only an analysis answers " + query);
          };
        });
  }
}
