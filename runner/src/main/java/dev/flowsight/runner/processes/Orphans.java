package dev.flowsight.runner.processes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The {@link Children} of an earlier try of a run, which was killed before it could end them. */
public final class Orphans {
  private static final Duration GRACE = Duration.ofSeconds(2);
  private static final Duration LAST_WAIT = Duration.ofSeconds(10);
  private static final long POLL_MILLIS = 20;

  private record Orphan(Path file, String kind, String name, Map<String, ?> fields) {}

  private final List<Orphan> left = new ArrayList<>();

  /** Whether the run is of a release that lists its children. */
  public static boolean areListedIn(Path run) {
    return Files.isDirectory(run.resolve(Children.FOLDER));
  }

  /** Takes on those that a run's folder lists. */
  public synchronized void readFrom(Path run) throws IOException {
    try (Stream<Path> files = Files.list(run.resolve(Children.FOLDER))) {
      for (Path file : files.sorted().toList()) {
        Map<String, ?> fields =
            Json.readObject(new String(Files.readAllBytes(file), UTF_8)).orElse(Map.of());
        if (fields.get("kind") instanceof String kind
            && fields.get("name") instanceof String name) {
          left.add(new Orphan(file, kind, name, fields));
        }
      }
    }
  }

  /**
   * Ends each process with all that it started, and tells of those that were still running.
   *
   * @throws IOException if something is left that cannot be ended, or not safely
   */
  public synchronized void endProcesses(Consumer<String> warn)
      throws IOException, InterruptedException {
    for (Orphan orphan : ofKind(Children.PROCESS)) {
      boolean sameSystem = ProcessTable.BOOT.equals(orphan.fields().get("boot"));
      if (sameSystem && orphan.fields().get("pid") instanceof Long pid && pid > 1) {
        end(orphan, pid, warn);
      } else if (sameSystem) {
        warn.accept(
            "an earlier try of this run was killed as it started "
                + orphan.name()
                + ", which may still be running");
      }
      strike(orphan);
    }
  }

  /** Has each container or pod of a kind removed, by an action that says whether it worked. */
  public synchronized void remove(String kind, Predicate<String> remover) throws IOException {
    for (Orphan orphan : ofKind(kind)) {
      if (!remover.test(orphan.name())) {
        throw new IOException(
            "cannot remove the "
                + kind
                + " "
                + orphan.name()
                + ", which an earlier try of this run left; once it is gone, delete "
                + orphan.file());
      }
      strike(orphan);
    }
  }

  /** Those that nothing has removed, in words. */
  public synchronized List<String> remaining() {
    return left.stream().map(orphan -> orphan.kind() + " " + orphan.name()).toList();
  }

  private List<Orphan> ofKind(String kind) {
    return left.stream().filter(orphan -> orphan.kind().equals(kind)).toList();
  }

  private void strike(Orphan orphan) throws IOException {
    Files.deleteIfExists(orphan.file());
    left.remove(orphan);
  }

  private static void end(Orphan orphan, long pid, Consumer<String> warn)
      throws IOException, InterruptedException {
    // The handle is taken first: it signals only the process that had the id at that moment.
    Optional<ProcessHandle> process = ProcessHandle.of(pid);
    Optional<String> started = ProcessTable.startOf(pid);
    if (process.isEmpty() || started.isEmpty()) {
      refuseSurvivors(orphan, pid);
    } else if (started.get().equals(orphan.fields().get("started"))) {
      String name = orphan.name() + " (process " + pid + ")";
      var tree = new ProcessTree(process.get(), false);
      boolean running = tree.isRunning() || !sessionOf(pid).isEmpty();
      tree.terminate();
      await(tree, GRACE);
      tree.kill();
      await(tree, LAST_WAIT);
      if (tree.isRunning()) {
        throw new IOException(
            "an earlier try of this run left " + name + " running, and it cannot be ended");
      } else if (running) {
        warn.accept("ended " + name + ", which an earlier try of this run left running");
      }
    }
  }

  /** With its first process gone, nothing proves that a session of this id is still the run's. */
  private static void refuseSurvivors(Orphan orphan, long pid) throws IOException {
    List<String> survivors = sessionOf(pid);
    if (!survivors.isEmpty()) {
      throw new IOException(
          "an earlier try of this run seems to have left "
              + String.join(", ", survivors)
              + " running; end that and resume again, or if it is not this run's, delete "
              + orphan.file());
    }
  }

  private static List<String> sessionOf(long pid) {
    return ProcessTable.from(0).stream()
        .filter(row -> row.session() == pid && !row.ended())
        .map(row -> row.name() + " (process " + row.pid() + ")")
        .toList();
  }

  private static void await(ProcessTree tree, Duration limit) throws InterruptedException {
    for (long waited = 0; waited < limit.toMillis() && tree.isRunning(); waited += POLL_MILLIS) {
      Thread.sleep(POLL_MILLIS);
    }
  }
}
