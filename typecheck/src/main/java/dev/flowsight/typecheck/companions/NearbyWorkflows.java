package dev.flowsight.typecheck.companions;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.dialects.WorkflowSearch;
import dev.flowsight.typecheck.findings.Directives;
import dev.flowsight.typecheck.incremental.Derivation;
import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.incremental.TrackedFiles;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.settings.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The workflows around a file that is none. */
final class NearbyWorkflows {
  /** Each companion in a folder reads all its neighbours, so a crowded folder is not searched. */
  private static final int MOST_NEIGHBOURS = 100;

  /** Larger neighbours are data, and not worth parsing to make sure. */
  private static final long LARGEST_NEIGHBOUR = 2 * 1024 * 1024;

  private final Path file;
  private final TrackedFiles files;

  /** The language that a comment names, and the one that the content shows. */
  private record Shown(@Nullable String stated, @Nullable String recognised) {
    // Written out because the generated methods cost a cold start tens of milliseconds to link.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Shown that
          && Objects.equals(stated, that.stated)
          && Objects.equals(recognised, that.recognised);
    }

    @Override
    public int hashCode() {
      return Objects.hash(stated, recognised);
    }
  }

  private enum Recognition implements Derivation<Shown> {
    ONCE;

    @Override
    public Shown derive(Path file, String text) {
      Document document = Yaml.parse(text);
      return new Shown(
          new Directives(document, Dialects.choices()).dialect(),
          Dialects.recognise(file, document));
    }
  }

  NearbyWorkflows(Path file, TrackedFiles files) {
    this.file = file;
    this.files = files;
  }

  /** The language of another file, if it is a workflow. */
  Optional<String> dialectOf(Path other) {
    Shown shown = other.equals(file) ? null : files.derive(other, Recognition.ONCE).orElse(null);
    if (shown == null) {
      return Optional.empty();
    }
    String name = shown.stated();
    name =
        name != null
            ? name
            : Settings.above(other, files.upward()).dialect(other, Dialects.choices());
    return Dialects.named(name != null ? name : shown.recognised()).map(Dialect::name);
  }

  Optional<Analysis> at(Path other) {
    return dialectOf(other)
        .map(
            dialect ->
                files.workflow(other, dialect) instanceof Included.Loaded loaded
                    ? loaded.analysis()
                    : null);
  }

  /**
   * The files in a folder that may be workflows. In a crowded one, only those that {@code named}
   * picks.
   */
  List<Path> candidatesIn(Path folder, Predicate<Path> named) {
    List<Path> data = new ArrayList<>(files.list(folder));
    data.removeIf(other -> other.equals(file) || !WorkflowSearch.isData(other));
    if (data.size() > MOST_NEIGHBOURS) {
      data.removeIf(named.negate());
    }
    data.removeIf(other -> files.size(other) > LARGEST_NEIGHBOUR);
    return data;
  }

  /**
   * The workflows of one language in the file's folder and in up to {@code levels} folders above,
   * nearest first.
   */
  Stream<Path> above(int levels, String dialect) {
    return Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent)
        .limit(levels + 1L)
        .flatMap(folder -> candidatesIn(folder, other -> false).stream())
        .filter(other -> dialectOf(other).filter(dialect::equals).isPresent());
  }
}
