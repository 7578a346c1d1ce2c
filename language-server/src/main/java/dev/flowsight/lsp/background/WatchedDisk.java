package dev.flowsight.lsp.background;

import dev.flowsight.lsp.documents.ProjectFiles;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The disk, and which of its answers no longer hold. It notes a path's state before it answers, so
 * a change in between is seen later. It is for one thread.
 */
final class WatchedDisk implements FileSource {
  /** File times are coarse: a second change this soon after the first may leave the same time. */
  private static final long SETTLING_MILLIS = 100;

  private static final long UNSETTLED = Long.MIN_VALUE;

  private final Runnable pause;
  private final Map<Path, Long> stamps = new HashMap<>();

  /**
   * Apart from the stamps, so that asking whether {@code .git} exists does not watch its content.
   */
  private final Map<Path, Kind> kinds = new HashMap<>();

  private int listed;

  /** {@code pause} is called often, and may block or throw. */
  WatchedDisk(Runnable pause) {
    this.pause = pause;
  }

  @Override
  public Content read(Path file) {
    stamp(file);
    return Disk.FILES.read(file);
  }

  @Override
  public Kind kind(Path path) {
    Kind kind = Disk.FILES.kind(path);
    kinds.putIfAbsent(path, kind);
    return kind;
  }

  @Override
  public long size(Path file) {
    stamp(file);
    return Disk.FILES.size(file);
  }

  @Override
  public List<Path> list(Path folder) {
    stamp(folder);
    List<Path> children = Disk.FILES.list(folder);
    listed += children.size();
    return children;
  }

  @Override
  public Path real(Path path) {
    return Disk.FILES.real(path);
  }

  private void stamp(Path path) {
    pause.run();
    if (!stamps.containsKey(path)) {
      long stamp = ProjectFiles.stamp(path);
      long age = System.currentTimeMillis() - path.toFile().lastModified();
      stamps.put(path, Math.abs(age) < SETTLING_MILLIS ? UNSETTLED : stamp);
    }
  }

  /** The paths that have changed. Each is watched again once it is asked about again. */
  Set<Path> takeChanged() {
    Set<Path> changed = new HashSet<>();
    stamps.forEach(
        (path, stamp) -> {
          pause.run();
          if (stamp != ProjectFiles.stamp(path)) {
            changed.add(path);
          }
        });
    kinds.forEach(
        (path, kind) -> {
          pause.run();
          if (kind != Disk.FILES.kind(path)) {
            changed.add(path);
          }
        });
    changed.forEach(stamps::remove);
    changed.forEach(kinds::remove);
    return changed;
  }

  void watchOnly(Set<Path> paths) {
    stamps.keySet().retainAll(paths);
    kinds.keySet().retainAll(paths);
  }

  int watchedPaths() {
    return stamps.size() + kinds.size();
  }

  int listedEntries() {
    return listed;
  }
}
