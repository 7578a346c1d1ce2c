package dev.flowsight.typecheck.workspace;

import dev.flowsight.typecheck.dialects.WorkflowSearch;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.settings.Glob;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * The YAML and JSON files under a folder that git would not ignore. Links to folders are not
 * followed.
 */
public final class Discovery {
  private final FileSource disk;
  private final boolean gitIgnores;
  private final List<Path> files = new ArrayList<>();
  private final List<Path> closedFolders = new ArrayList<>();
  private final Deque<Folder> waiting = new ArrayDeque<>();
  private boolean cutShort;

  private record Rule(Path base, Glob glob) {}

  private record Folder(Path path, List<Rule> outer) {}

  /** Upper folders come first, so that a search which is cut short has lost only the deepest. */
  private Discovery(FileSource disk, Path top, boolean gitIgnores, int mostEntries) {
    this.disk = disk;
    this.gitIgnores = gitIgnores;
    waiting.add(new Folder(top, rulesAbove(top)));
    int left = mostEntries;
    while (!waiting.isEmpty() && !cutShort) {
      left -= enter(waiting.removeFirst(), left);
    }
  }

  public static Discovery under(Path folder) {
    return under(folder, Disk.FILES, Integer.MAX_VALUE);
  }

  /** Folders are listed, and git's rules read, through {@code disk}. */
  public static Discovery under(Path folder, FileSource disk, int mostEntries) {
    return new Discovery(disk, folder, true, mostEntries);
  }

  /** Also what git ignores, such as a private input file that a rename must not leave behind. */
  public static Discovery includingIgnored(Path folder, FileSource disk, int mostEntries) {
    return new Discovery(disk, folder, false, mostEntries);
  }

  /** By name, with a folder's files at the place of its name. */
  public List<Path> files() {
    List<Path> ordered = new ArrayList<>(files);
    ordered.sort(new TreeOrder());
    return ordered;
  }

  /** The folders that may not be read. */
  public List<Path> closedFolders() {
    return closedFolders;
  }

  public boolean isCutShort() {
    return cutShort;
  }

  /** Returns how many entries it looked at. */
  private int enter(Folder folder, int mostEntries) {
    List<Path> children = disk.list(folder.path());
    if (children.isEmpty() && Disk.isForbidden(folder.path())) {
      closedFolders.add(folder.path());
      return 0;
    }
    if (children.size() > mostEntries) {
      cutShort = true;
      children = children.subList(0, mostEntries);
    }
    List<Rule> rules = new ArrayList<>(folder.outer());
    Path own = folder.path().resolve(".gitignore");
    if (children.contains(own)) {
      read(folder.path(), own, rules);
    }
    for (Path child : children) {
      if (Disk.isFolderItself(child)) {
        if (WorkflowSearch.holdsSources(child) && !isIgnored(child, true, rules)) {
          waiting.add(new Folder(child, rules));
        }
      } else if (WorkflowSearch.isData(child)
          && Disk.FILES.kind(child) == FileSource.Kind.FILE
          && !isIgnored(child, false, rules)) {
        files.add(child);
      }
    }
    return children.size();
  }

  private static boolean isIgnored(Path path, boolean isFolder, List<Rule> rules) {
    for (int i = rules.size() - 1; i >= 0; i--) {
      Rule rule = rules.get(i);
      if (rule.glob().matches(rule.base().relativize(path), isFolder)) {
        return !rule.glob().negated();
      }
    }
    return false;
  }

  /**
   * The rules from the repository's root down to the folder's parent; none outside a repository.
   */
  private List<Rule> rulesAbove(Path folder) {
    Deque<Path> above = new ArrayDeque<>();
    List<Rule> rules = new ArrayList<>();
    for (Path at = folder; at != null; at = at.getParent()) {
      if (!at.equals(folder)) {
        above.push(at);
      }
      if (Disk.FILES.kind(at.resolve(".git")) != FileSource.Kind.MISSING) {
        read(at, at.resolve(".git/info/exclude"), rules);
        for (Path each : above) {
          read(each, each.resolve(".gitignore"), rules);
        }
        break;
      }
    }
    return rules;
  }

  private void read(Path base, Path file, List<Rule> rules) {
    if (gitIgnores && disk.read(file) instanceof Content.Text content) {
      for (String line : content.text().split("\n", -1)) {
        if (!line.isBlank() && !line.startsWith("#")) {
          rules.add(new Rule(base, Glob.of(line.stripTrailing())));
        }
      }
    }
  }

  private static final class TreeOrder implements Comparator<Path> {
    @Override
    public int compare(Path one, Path other) {
      return key(one).compareTo(key(other));
    }

    /** No name holds this character, and it sorts before any that a name can hold. */
    private static String key(Path path) {
      return path.toString().replace(path.getFileSystem().getSeparator(), "\0");
    }
  }
}
