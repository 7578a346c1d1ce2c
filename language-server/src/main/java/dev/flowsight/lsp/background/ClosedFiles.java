package dev.flowsight.lsp.background;

import dev.flowsight.lsp.documents.Documents;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.settings.Settings;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.eclipse.lsp4j.Diagnostic;

/**
 * The files that {@code check} would look at in the workspace, what each of them read, and which
 * are to be checked again. It is for one thread.
 */
final class ClosedFiles {
  private final Documents documents;
  private final BiConsumer<Path, List<Diagnostic>> show;
  private final WatchedDisk disk;
  private final ClosedFileCheck check;

  /** Every file that belongs here, open ones too, with the paths that its last check consulted. */
  private final Map<Path, List<Path>> dependencies = new HashMap<>();

  /** Many files consult the same paths, and one object for each keeps the table small. */
  private final Map<Path, Path> shared = new HashMap<>();

  private final Set<Path> changed = new LinkedHashSet<>();
  private final Set<Path> unseen = new LinkedHashSet<>();
  private Set<Path> found = Set.of();

  ClosedFiles(
      Documents documents,
      BiConsumer<Path, List<Diagnostic>> show,
      Runnable pause,
      Notices notices) {
    this.documents = documents;
    this.show = show;
    this.disk = new WatchedDisk(pause);
    this.check = new ClosedFileCheck(documents, disk, pause, notices);
  }

  /** Takes the result of a search in place of the last one. */
  void replace(Set<Path> files) {
    found = files;
    reconcile();
  }

  /** Queues these files and those that read one of them. */
  void changed(Set<Path> paths) {
    if (paths.isEmpty()) {
      return;
    }
    dependencies.forEach(
        (file, read) -> {
          if (paths.contains(file) || !Collections.disjoint(paths, read)) {
            recheck(file);
          }
        });
  }

  void recheck(Path file) {
    if (dependencies.containsKey(file) && !unseen.contains(file)) {
      changed.add(file);
    }
  }

  void recheckAll() {
    unseen.addAll(dependencies.keySet());
    changed.clear();
  }

  /** Returns how many paths it looked at. */
  int lookAtDisk() {
    changed(disk.takeChanged());
    return disk.watchedPaths();
  }

  int waiting() {
    return changed.size() + unseen.size();
  }

  /** What an edit has outdated comes before what has never been checked. */
  void checkNext() {
    Set<Path> queue = changed.isEmpty() ? unseen : changed;
    Path path = queue.iterator().next();
    if (documents.buffer(path) == null) {
      ClosedFileCheck.Result result = check.of(path);
      dependencies.put(
          path,
          result.dependencies().stream()
              .map(read -> shared.computeIfAbsent(read, same -> same))
              .toList());
      show.accept(path, result.diagnostics());
    }
    queue.remove(path);
  }

  /** Brings the list of files up to date with what they refer to, and frees what is not needed. */
  void reconcile() {
    Set<Path> wanted = new LinkedHashSet<>(found);
    Deque<Path> users = new ArrayDeque<>(found);
    Set<Path> watched = new HashSet<>();
    while (!users.isEmpty()) {
      Path user = users.removeFirst();
      List<Path> read = dependencies.getOrDefault(user, List.of());
      watched.addAll(read);
      documents.roles().usedBy(user).stream()
          .filter(this::isShown)
          .filter(wanted::add)
          .forEach(users::add);
      // The settings may lie above the workspace, and a mistake in them changes what is reported.
      read.stream()
          .filter(Settings::isSettingsFile)
          .filter(path -> !wanted.contains(path) && Disk.FILES.kind(path) == FileSource.Kind.FILE)
          .forEach(wanted::add);
    }
    for (Path file : List.copyOf(dependencies.keySet())) {
      if (!wanted.contains(file)) {
        drop(file);
      }
    }
    for (Path file : wanted) {
      if (dependencies.putIfAbsent(file, List.of()) == null) {
        unseen.add(file);
      }
    }
    watched.addAll(wanted);
    disk.watchOnly(watched);
    shared.keySet().retainAll(watched);
    check.release();
  }

  /** As in {@code check}, a used file outside the folders counts only if it is a config. */
  private boolean isShown(Path used) {
    Companion role = documents.roles().of(used);
    return (role != null && role.kind() == Companion.Kind.CONFIG)
        || documents.folders().stream().anyMatch(used::startsWith);
  }

  private void drop(Path file) {
    dependencies.remove(file);
    changed.remove(file);
    unseen.remove(file);
    show.accept(file, List.of());
    if (documents.buffer(file) == null) {
      documents.roles().forget(file);
    }
  }
}
