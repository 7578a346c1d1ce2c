package dev.flowsight.runner.jigspec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.store.FolderNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** A folder for each step under the run's own, holding the step's files. */
record Workspaces(Run run) {
  Path root() throws IOException {
    return run.folder().resolve("steps");
  }

  Path of(String step) throws IOException {
    return Files.createDirectories(root().resolve(FolderNames.of(step)));
  }

  /** Later steps read these from memory, so the copies on disk need hold no secret. */
  void write(String step, Map<String, String> files) throws IOException {
    Path folder = of(step);
    for (Map.Entry<String, String> file : files.entrySet()) {
      byte[] content = run.secrets().mask(file.getValue()).getBytes(UTF_8);
      Files.write(folder.resolve(FolderNames.of(file.getKey())), content);
    }
  }

  /** A file that the step's own code wrote. */
  Optional<String> read(String step, String name) {
    try {
      Path folder = of(step).toRealPath();
      Path file = folder.resolve(name).toRealPath();
      return file.startsWith(folder) && Files.isRegularFile(file)
          ? Optional.of(new String(Files.readAllBytes(file), UTF_8))
          : Optional.empty();
    } catch (IOException | InvalidPathException e) {
      return Optional.empty();
    }
  }
}
