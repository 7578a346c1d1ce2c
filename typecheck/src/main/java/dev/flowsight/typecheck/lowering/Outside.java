package dev.flowsight.typecheck.lowering;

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
public final class Outside implements FileSource {
  private final Function<Question, @Nullable Object> asker;
  private final Question.@Nullable Kind limit;

  Outside(Function<Question, @Nullable Object> asker) {
    this(asker, Question.Kind.BEYOND);
  }

  private Outside(Function<Question, @Nullable Object> asker, Question.@Nullable Kind limit) {
    this.asker = asker;
    this.limit = limit;
  }

  /** For files of which no word is ever shown. */
  public static Outside unbounded(Function<Question, @Nullable Object> asker) {
    return new Outside(asker, null);
  }

  /** For a search for fixed names in the folders above, which may go past the project's top. */
  public Outside upward() {
    return new Outside(asker, Question.Kind.BEYOND_ABOVE);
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
        ? new Included.Unreadable(Boundary.REASON, false)
        : (Included) ask(Question.Kind.WORKFLOW, file);
  }

  /** What {@code derivation} makes of a file; nothing if the file cannot be read. */
  @SuppressWarnings("unchecked")
  public <T> Optional<T> derive(Path file, Derivation<T> derivation) {
    return isBeyondProject(file)
        ? Optional.empty()
        : Optional.ofNullable(
            (T) asker.apply(new Question(Question.Kind.DERIVE, file, derivation)));
  }

  @Override
  public Content read(Path file) {
    return isBeyondProject(file)
        ? new Content.Unreadable(Boundary.REASON, false)
        : (Content) ask(Question.Kind.READ, file);
  }

  @Override
  public Kind kind(Path path) {
    return (Kind) ask(Question.Kind.KIND, path);
  }

  @Override
  public long size(Path file) {
    return (Long) ask(Question.Kind.SIZE, file);
  }

  @Override
  @SuppressWarnings("unchecked")
  public List<Path> list(Path folder) {
    return isBeyondProject(folder) ? List.of() : (List<Path>) ask(Question.Kind.LIST, folder);
  }

  @Override
  public Path real(Path path) {
    return (Path) ask(Question.Kind.REAL, path);
  }

  private Object ask(Question.Kind kind, Path path) {
    return Objects.requireNonNull(asker.apply(new Question(kind, path, "")));
  }
}
