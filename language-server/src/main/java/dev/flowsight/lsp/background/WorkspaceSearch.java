package dev.flowsight.lsp.background;

import dev.flowsight.lsp.documents.ProjectFiles;
import dev.flowsight.typecheck.workspace.Discovery;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The files that {@code check} would find in the workspace's folders, as far as a limit allows. */
final class WorkspaceSearch {
  private static final int MOST_FILES = 10_000;

  private final WatchedDisk disk;
  private final Set<Path> files = new LinkedHashSet<>();

  WorkspaceSearch(List<Path> folders, Runnable pause, Notices notices) {
    disk = new WatchedDisk(pause);
    for (Path folder : folders) {
      Discovery discovery = Discovery.under(folder, disk, ProjectFiles.MOST_ENTRIES);
      List<Path> found = discovery.files();
      if (found.size() > MOST_FILES) {
        found =
            found.stream()
                .sorted(Comparator.comparingInt(Path::getNameCount))
                .limit(MOST_FILES)
                .toList();
        notices.cutShort(folder, "more than " + MOST_FILES + " YAML and JSON files");
      } else if (discovery.isCutShort()) {
        notices.cutShort(folder, "more than " + ProjectFiles.MOST_ENTRIES + " files and folders");
      }
      discovery.closedFolders().forEach(closed -> notices.skipped(closed, "permission denied"));
      files.addAll(found);
    }
  }

  Set<Path> files() {
    return files;
  }

  /** Whether a folder's entries or git's rules have changed. A search says so only once. */
  boolean isOutdated() {
    return !disk.takeChanged().isEmpty();
  }

  /** The number of paths that {@link #isOutdated} looks at. */
  int watchedPaths() {
    return disk.watchedPaths();
  }

  /** The number of paths that the search itself looked at. */
  int listedEntries() {
    return disk.listedEntries();
  }
}
