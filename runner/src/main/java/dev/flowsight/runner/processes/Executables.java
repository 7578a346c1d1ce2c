package dev.flowsight.runner.processes;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Finds executables as a shell does, on the PATH that the child will have. */
public final class Executables {
  private static final boolean WINDOWS = File.separatorChar == '\\';

  /**
   * A session of its own keeps a terminal's Ctrl-C from reaching the child before we have asked it
   * to stop, and marks all that the child starts as its own.
   */
  private static final Optional<Path> SETSID =
      Files.isDirectory(Path.of("/proc/self"))
          ? find("setsid", Map.of("PATH", "/usr/bin:/bin"), Path.of("/"))
          : Optional.empty();

  private Executables() {}

  /** A name with a slash is a path from {@code directory}; any other is looked up on PATH. */
  public static Optional<Path> find(String name, Map<String, String> environment, Path directory) {
    try {
      if (name.contains("/") || name.contains(File.separator)) {
        return executable(directory.resolve(name));
      }
      String path = environment.getOrDefault("PATH", System.getenv("PATH"));
      for (String folder : Objects.toString(path, "").split(File.pathSeparator, -1)) {
        Optional<Path> found = executable(directory.resolve(folder).resolve(name));
        if (!folder.isEmpty() && found.isPresent()) {
          return found;
        }
      }
      return Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  static List<String> resolved(ProcessBuilder builder) throws IOException {
    if (builder.command().isEmpty()) {
      throw new IOException("the command is empty");
    }
    String name = builder.command().get(0);
    Path directory = builder.directory() == null ? Path.of("") : builder.directory().toPath();
    Path program =
        find(name, builder.environment(), directory)
            .orElseThrow(() -> new IOException("command not found: " + name));
    var command = new ArrayList<String>();
    SETSID.ifPresent(setsid -> command.add(setsid.toString()));
    command.add(program.toAbsolutePath().toString());
    command.addAll(builder.command().subList(1, builder.command().size()));
    return command;
  }

  private static Optional<Path> executable(Path file) {
    for (String suffix : WINDOWS ? List.of(".exe", ".cmd", ".bat", "") : List.of("")) {
      Path candidate = Path.of(file + suffix);
      if (Files.isRegularFile(candidate) && Files.isExecutable(candidate)) {
        return Optional.of(candidate);
      }
    }
    return Optional.empty();
  }
}
