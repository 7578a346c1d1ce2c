package dev.flowsight.lsp.documents;

import dev.flowsight.typecheck.dialects.WorkflowSearch;
import dev.flowsight.typecheck.files.Boundary;
import dev.flowsight.typecheck.files.Disk;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the files that a search across the project has to look at. */
public final class ProjectFiles {
  private static final int MOST_ENTRIES = 100_000;

  /** Larger files are lock files and data, and would make every search slow. */
  private static final int LARGEST_FILE = 4 * 1024 * 1024;

  private ProjectFiles() {}

  /**
   * The open documents and the YAML and JSON files in the workspace's folders. A file outside them,
   * as when no folder is open, brings its own surroundings.
   */
  public static Set<Path> files(Snapshot snapshot, @Nullable Path around) {
    Set<Path> found = new TreeSet<>(snapshot.openPaths());
    Deque<Path> folders = new ArrayDeque<>(snapshot.folders());
    Path beside = around == null ? null : around.getParent();
    if (beside != null && folders.stream().noneMatch(beside::startsWith)) {
      folders.addFirst(beside);
    }
    Boundary project = snapshot.project(around);
    int entries = 0;
    while (!folders.isEmpty() && entries < MOST_ENTRIES) {
      snapshot.checkCancelled();
      for (Path child : Disk.FILES.list(folders.removeFirst())) {
        entries++;
        if (WorkflowSearch.isData(child)) {
          if (Disk.FILES.size(child) <= LARGEST_FILE
              && !(Files.isSymbolicLink(child) && project.excludes(Disk.FILES, child))) {
            found.add(child);
          }
        } else if (Files.isDirectory(child, java.nio.file.LinkOption.NOFOLLOW_LINKS)
            && WorkflowSearch.holdsSources(child)) {
          folders.add(child);
        }
      }
    }
    return found;
  }

  /** Changes when the file or folder on disk does. */
  public static long stamp(Path path) {
    File file = path.toFile();
    return file.lastModified() * 31 + file.length();
  }
}
