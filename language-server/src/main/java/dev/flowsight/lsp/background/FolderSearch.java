package dev.flowsight.lsp.background;

import dev.flowsight.lsp.documents.ProjectFiles;
import dev.flowsight.typecheck.workspace.Discovery;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The files that {@code check} would find in the workspace's folders, as far as a limit allows. */
final class FolderSearch {
  private final WatchedDisk disk;
  private final Set<Path> files = new LinkedHashSet<>();

  FolderSearch(List<Path> folders, int mostFiles, Runnable pause, Notices notices) {
    disk = new WatchedDisk(pause);
    for (Path folder : folders) {
      Discovery discovery = Discovery.under(folder, disk, ProjectFiles.MOST_ENTRIES);
      List<Path> found = discovery.files();
      if (found.size() > mostFiles) {
        found =
            found.stream()
                .sorted(Comparator.comparingInt(Path::getNameCount))
                .limit(mostFiles)
                .toList();
        notices.cutShort(folder, "more than " + mostFiles + " YAML and JSON files");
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
