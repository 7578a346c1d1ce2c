package dev.flowsight.cli.lint;

import dev.flowsight.typecheck.dialects.WorkflowSearch;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.settings.Glob;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The YAML and JSON files under a folder that git would not ignore. Links to folders are not
 * followed.
 */
public final class Discovery {
  private final List<Target> targets = new ArrayList<>();
  private final List<String> closedFolders = new ArrayList<>();

  private record Rule(Path base, Glob glob) {}

  public Discovery(Path folder, String shown) {
    String prefix = shown.equals(".") ? "" : shown.endsWith("/") ? shown : shown + "/";
    walk(folder, prefix, rulesAbove(folder));
  }

  public List<Target> targets() {
    return targets;
  }

  public List<String> closedFolders() {
    return closedFolders;
  }

  private void walk(Path folder, String prefix, List<Rule> outer) {
    if (!Files.isReadable(folder)) {
      closedFolders.add(prefix.isEmpty() ? "." : prefix);
      return;
    }
    List<Rule> rules = new ArrayList<>(outer);
    read(folder, folder.resolve(".gitignore"), rules);
    for (Path child : Disk.FILES.list(folder)) {
      String name = String.valueOf(child.getFileName());
      if (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
        if (WorkflowSearch.holdsSources(child) && !isIgnored(child, true, rules)) {
          walk(child, prefix + name + "/", rules);
        }
      } else if (WorkflowSearch.isData(child)
          && Files.isRegularFile(child)
          && !isIgnored(child, false, rules)) {
        targets.add(new Target(prefix + name, child, false, null));
      }
    }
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
  private static List<Rule> rulesAbove(Path folder) {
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

  private static void read(Path base, Path file, List<Rule> rules) {
    if (Disk.FILES.read(file) instanceof Content.Text content) {
      for (String line : content.text().split("\n", -1)) {
        if (!line.isBlank() && !line.startsWith("#")) {
          rules.add(new Rule(base, Glob.of(line.stripTrailing())));
        }
      }
    }
  }
}
