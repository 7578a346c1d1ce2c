package dev.flowsight.typecheck.lowering;

import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.FileSource;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The other files, as a lowering sees them. Every read is noted, so caches know what they used. */
public final class Outside implements FileSource {
  private final Function<Question, @Nullable Object> asker;

  public Outside(Function<Question, @Nullable Object> asker) {
    this.asker = asker;
  }

  /** Analyses another workflow, as the same dialect. */
  public Included workflow(Path file) {
    return (Included) ask(Question.Kind.WORKFLOW, file);
  }

  /** What {@code derivation} makes of a file; nothing if the file cannot be read. */
  @SuppressWarnings("unchecked")
  public <T> Optional<T> derive(Path file, Derivation<T> derivation) {
    return Optional.ofNullable(
        (T) asker.apply(new Question(Question.Kind.DERIVE, file, derivation)));
  }

  @Override
  public Content read(Path file) {
    return (Content) ask(Question.Kind.READ, file);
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
    return (List<Path>) ask(Question.Kind.LIST, folder);
  }

  @Override
  public Path real(Path path) {
    return (Path) ask(Question.Kind.REAL, path);
  }

  private Object ask(Question.Kind kind, Path path) {
    return Objects.requireNonNull(asker.apply(new Question(kind, path, "")));
  }
}
