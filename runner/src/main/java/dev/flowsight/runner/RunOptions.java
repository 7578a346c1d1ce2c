package dev.flowsight.runner;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that a language's runtime sees of a {@link RunRequest}. It does not change during the run.
 *
 * @param file the workflow; this and the other paths are absolute
 * @param directory the current folder
 * @param arguments the words after the file
 * @param isInteractive whether stdin is a terminal, and so holds no data
 * @param attachments what only the caller has, such as a way to ask a person
 */
public record RunOptions(
    Path file,
    Path directory,
    Map<String, String> environment,
    GivenFlags flags,
    List<String> arguments,
    Optional<Path> config,
    Optional<String> model,
    Optional<Integer> maxOutputTokens,
    boolean isMocked,
    boolean isStored,
    InputStream stdin,
    boolean isInteractive,
    Map<Class<?>, Object> attachments) {

  public <T> Optional<T> attached(Class<T> type) {
    return Optional.ofNullable(attachments.get(type)).map(type::cast);
  }

  /** A path from the command line, made absolute. */
  public Path resolve(Path path) {
    return directory.resolve(path).normalize();
  }

  /** A path as messages show it: from the current folder, if it is inside it. */
  public Path shown(Path path) {
    return path.startsWith(directory) && !path.equals(directory)
        ? directory.relativize(path)
        : path;
  }
}
