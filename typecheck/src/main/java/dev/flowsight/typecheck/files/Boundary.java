package dev.flowsight.typecheck.files;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The project: the folders that the user named, and the repositories around them. Analysis shows no
 * text from beyond it, so a workflow of a stranger cannot bring private files into a report.
 */
public final class Boundary {
  /** For a run, which reads whatever the workflow names, and so must check all of it. */
  public static final Boundary NONE = new Boundary(null);

  /** Completes "cannot read FILE: ...". */
  public static final String REASON = "it is outside the project";

  private static final List<String> REPOSITORY_MARKS = List.of(".git", ".hg", ".jj", ".svn");

  private final @Nullable Set<Path> folders;

  /** Looked up on demand, since most workflows name no other file. */
  private volatile @Nullable Roots roots;

  private record Roots(Set<Path> written, Set<Path> real) {}

  private Boundary(@Nullable Set<Path> folders) {
    this.folders = folders;
  }

  public static Boundary around(Collection<Path> folders) {
    return new Boundary(Set.copyOf(folders));
  }

  /** The project of one file: its folder, or the repository that holds it. */
  public static Boundary aroundFile(Path file) {
    return around(List.of(file.resolveSibling("").normalize()));
  }

  /** Whether the path leads out of the project, as it is written or through a link. */
  public boolean excludes(FileSource files, Path path) {
    return folders != null && !isUnder(files.real(path), roots(files, folders).real());
  }

  /**
   * The same for a path that was found by looking upward, as for stored schemas. It may lie in any
   * folder above the project, if no link leads out of that folder.
   */
  public boolean excludesAbove(FileSource files, Path path) {
    if (folders == null || !excludes(files, path)) {
      return false;
    }
    Set<Path> written = roots(files, folders).written();
    for (Path above = path; above != null && !written.contains(above); above = above.getParent()) {
      for (Path root : written) {
        if (root.startsWith(above)) {
          return !files.real(path).startsWith(files.real(above));
        }
      }
    }
    return true;
  }

  /** A repository's own records hold credentials, and no workflow. */
  private static boolean isUnder(Path path, Set<Path> roots) {
    for (Path at = path; at != null; at = at.getParent()) {
      if (roots.contains(at)) {
        return true;
      } else if (REPOSITORY_MARKS.contains(String.valueOf(at.getFileName()))) {
        return false;
      }
    }
    return false;
  }

  private Roots roots(FileSource files, Set<Path> named) {
    Roots known = roots;
    if (known == null) {
      known = new Roots(new HashSet<>(named), new HashSet<>());
      Set<Path> visited = new HashSet<>();
      // Many keep their home folder in git, which does not make all below it one project.
      visited.add(Path.of(System.getProperty("user.home", "")));
      for (Path folder : named) {
        for (Path at = folder; at != null && visited.add(at); at = at.getParent()) {
          if (isRepository(files, at)) {
            known.written().add(at);
            break;
          }
        }
      }
      for (Path folder : known.written()) {
        known.real().add(files.real(folder));
      }
      roots = known;
    }
    return known;
  }

  private static boolean isRepository(FileSource files, Path folder) {
    for (String mark : REPOSITORY_MARKS) {
      if (files.kind(folder.resolve(mark)) != FileSource.Kind.MISSING) {
        return true;
      }
    }
    return false;
  }
}
