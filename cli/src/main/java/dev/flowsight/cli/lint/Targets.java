package dev.flowsight.cli.lint;

import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.parser.text.Decoded;
import dev.flowsight.typecheck.files.Boundary;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.workspace.Discovery;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files that the arguments of a command name, each once. */
public final class Targets {
  private final Terminal terminal;
  private final Path stdin;
  private final String stdinShown;
  private final Map<Path, Target> byFile = new LinkedHashMap<>();
  private final List<Path> folders = new ArrayList<>();
  private final List<String> closedFolders = new ArrayList<>();

  /** {@code stdinName} is the path that {@code -} stands for, if the user gave one. */
  public Targets(Terminal terminal, List<String> paths, @Nullable String stdinName) {
    this.terminal = terminal;
    this.stdin = terminal.path(stdinName != null ? stdinName : Target.STDIN_NAME);
    this.stdinShown = stdinName != null ? stdinName : "-";
    for (String argument : paths.isEmpty() ? List.of(".") : paths) {
      if (!argument.equals("-")
          && Disk.FILES.kind(terminal.path(argument)) == FileSource.Kind.FOLDER) {
        addFolder(argument);
      } else if (!argument.equals("-") || !byFile.containsKey(stdin)) {
        add(named(argument));
      }
    }
  }

  private void addFolder(String argument) {
    Path folder = terminal.path(argument);
    folders.add(folder);
    Discovery discovery = Discovery.under(folder);
    for (Path file : discovery.files()) {
      byFile.putIfAbsent(file, new Target(Target.shown(argument, folder, file), file, false, null));
    }
    for (Path closed : discovery.closedFolders()) {
      closedFolders.add(Target.shown(argument, folder, closed));
    }
  }

  /** The file, or stdin, that one argument names. */
  public Target named(String argument) {
    return argument.equals("-")
        ? new Target(stdinShown, stdin, true, Decoded.of(terminal.readIn()))
        : new Target(argument, terminal.path(argument), true, null);
  }

  /** Adds a file, or replaces what was known of it. */
  public void add(Target target) {
    byFile.put(target.file(), target);
  }

  public List<Target> all() {
    return new ArrayList<>(byFile.values());
  }

  @Nullable Target at(Path file) {
    return byFile.get(file);
  }

  public List<String> closedFolders() {
    return closedFolders;
  }

  boolean isInNamedFolder(Path file) {
    for (Path folder : folders) {
      if (file.startsWith(folder)) {
        return true;
      }
    }
    return false;
  }

  /** The folders that were named, and those of the files that were. */
  public Boundary project() {
    List<Path> all = new ArrayList<>(folders);
    for (Target target : byFile.values()) {
      if (target.named()) {
        all.add(target.file().resolveSibling("").normalize());
      }
    }
    return Boundary.around(all);
  }

  /** The disk, with the text of stdin in its place, for the files that depend on that. */
  FileSource files() {
    Target piped = byFile.get(stdin);
    return piped == null || piped.piped() == null
        ? Disk.FILES
        : new Overlay(Map.of(stdin, piped.read()), Disk.FILES);
  }
}
