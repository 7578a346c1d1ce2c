package dev.flowsight.runner.jigspec.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.store.FolderNames;
import dev.flowsight.runner.store.FolderRemoval;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A folder for each step under the run's own, holding the step's files. */
public final class StepWorkspaces {
  private final Run run;
  private final Set<String> entered = ConcurrentHashMap.newKeySet();

  public StepWorkspaces(Run run) {
    this.run = run;
  }

  public Path root() throws IOException {
    return run.folder().resolve("steps");
  }

  /**
   * The folder for code that is about to run. What an earlier try of the run left there is removed,
   * and so are the stored results that went with it.
   */
  public Path enter(String step) throws IOException {
    if (entered.add(step) && Files.exists(folderOf(step))) {
      run.scope().forget(step);
      clear(step);
    }
    return Files.createDirectories(folderOf(step));
  }

  public void clear(String step) throws IOException {
    if (Files.exists(folderOf(step), LinkOption.NOFOLLOW_LINKS)) {
      FolderRemoval.delete(folderOf(step));
    }
  }

  private Path folderOf(String step) throws IOException {
    return root().resolve(FolderNames.of(step));
  }

  /** Later steps read these from memory, so the copies on disk need hold no secret. */
  public void write(String step, Map<String, String> files) throws IOException {
    Path folder = Files.createDirectories(folderOf(step));
    for (Map.Entry<String, String> file : files.entrySet()) {
      byte[] content = run.secrets().mask(file.getValue()).getBytes(UTF_8);
      Files.write(folder.resolve(FolderNames.of(file.getKey())), content);
    }
  }

  /** A file that the step's own code wrote. */
  public Optional<String> read(String step, String name) {
    try {
      Path folder = folderOf(step).toRealPath();
      Path file = folder.resolve(name).toRealPath();
      return file.startsWith(folder) && Files.isRegularFile(file)
          ? Optional.of(new String(Files.readAllBytes(file), UTF_8))
          : Optional.empty();
    } catch (IOException | InvalidPathException e) {
      return Optional.empty();
    }
  }
}
