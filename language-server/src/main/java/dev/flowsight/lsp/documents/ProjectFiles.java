package dev.flowsight.lsp.documents;

import dev.flowsight.typecheck.files.Boundary;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.workspace.Discovery;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the files that a search across the project has to look at. */
public final class ProjectFiles {
  /** How many files and folders a search looks at, under one folder. */
  public static final int MOST_ENTRIES = 100_000;

  /** Larger files are lock files and data, and would make every search slow. */
  private static final int LARGEST_FILE = 4 * 1024 * 1024;

  private ProjectFiles() {}

  /**
   * The open documents and the YAML and JSON files in the workspace's folders. A file outside them,
   * as when no folder is open, brings its own surroundings.
   */
  public static Set<Path> files(Snapshot snapshot, @Nullable Path around) {
    Set<Path> found = new TreeSet<>(snapshot.openPaths());
    List<Path> folders = new ArrayList<>(snapshot.folders());
    Path beside = around == null ? null : around.getParent();
    if (beside != null && folders.stream().noneMatch(beside::startsWith)) {
      folders.add(beside);
    }
    Boundary project = snapshot.project(around);
    for (Path folder : folders) {
      for (Path file : Discovery.includingIgnored(folder, Disk.FILES, MOST_ENTRIES).files()) {
        snapshot.checkCancelled();
        if (Disk.FILES.size(file) <= LARGEST_FILE
            && !(Files.isSymbolicLink(file) && project.excludes(Disk.FILES, file))) {
          found.add(file);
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
