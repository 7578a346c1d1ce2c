package dev.flowsight.runner;

import dev.flowsight.runner.scheduler.Work;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.store.AtomicWrite;
import dev.flowsight.typecheck.schemas.SchemaFolders;
import dev.flowsight.typecheck.schemas.SchemaStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * What the workflows of one {@code schema fetch} share, so that each plugin is asked once and each
 * file is written once. The workflows take turns.
 */
public final class FetchSession {
  private final @Nullable Path destination;
  private final Map<Object, CompletableFuture<Object>> answers = new HashMap<>();
  private final Set<Path> written = new HashSet<>();
  private final Set<Path> covered = new HashSet<>();
  private int schemas;

  /** {@code destination} is the store to write to; null for each workflow's own. */
  public FetchSession(@Nullable Path destination) {
    this.destination = destination;
  }

  /** The one that is attached to the run, or else one for this run alone. */
  public static FetchSession of(Run run) {
    return run.options().attached(FetchSession.class).orElseGet(() -> new FetchSession(null));
  }

  /** How many schemas have been stored. */
  public int schemas() {
    return schemas;
  }

  /**
   * Begins to ask a plugin, unless it has been asked before.
   *
   * @param identity equal for the same plugin, started in the same way
   */
  public CompletableFuture<Object> ask(Run run, Object identity, String name, Work question) {
    return answers.computeIfAbsent(
        identity,
        unasked -> {
          run.scope().note("asking " + name);
          return run.scope().background(question);
        });
  }

  /** Notes a workflow whose plugins are fetched with those of another, which runs it. */
  public void cover(Path workflow) {
    covered.add(workflow);
  }

  public boolean covers(Path workflow) {
    return covered.contains(workflow);
  }

  public Path store(Run run) {
    return destination != null ? destination : run.schemaStore();
  }

  /** Stores a schema that is given as YAML or JSON. */
  public void storeSchema(Run run, String source, String schema) throws IOException {
    Path file = store(run).resolve(SchemaStore.fileName(source));
    if (write(run, file, "the schema of " + source, SchemaStore.render(source, schema))) {
      schemas++;
      SchemaFolders.onDisk(run.analysis().file().resolveSibling(""))
          .hiding(file, source)
          .ifPresent(
              other -> run.scope().warn(run.options().shown(other) + " is used in its place here"));
    }
  }

  /** Returns false if the file was written before. */
  public boolean write(Run run, Path file, String what, String text) throws IOException {
    if (written.contains(file)) {
      return false;
    }
    AtomicWrite.replace(file, text);
    written.add(file);
    run.scope().note("stored " + what + " in " + run.options().shown(file));
    return true;
  }

  /** Fails with the first of the plugins' failures, after telling of the others. */
  public static void failIfAny(Run run, List<RunFailure> failures) {
    failures.stream().skip(1).forEach(failure -> run.scope().warn(failure.message()));
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
  }
}
