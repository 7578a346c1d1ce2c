package dev.flowsight.runner;

import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.FileSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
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

  /** The folder that tools work in, for the languages that have any. */
  public Path workdir() {
    return resolve(Path.of(flags.value(GivenFlags.WORKDIR).orElse("")));
  }

  /** A path from the current folder, or if only that has it, from {@link #workdir}. */
  public Path find(Path path) {
    Path there = workdir().resolve(path).normalize();
    return !Files.exists(resolve(path)) && Files.exists(there) ? there : resolve(path);
  }

  /** A file that the user named. Unlike a workflow it may be a pipe, and {@code -} is stdin. */
  public Content read(Path file) {
    Path path = resolve(file);
    boolean piped = file.toString().equals("-");
    if (!piped && Disk.FILES.kind(path) != FileSource.Kind.OTHER) {
      return Disk.FILES.read(path);
    }
    try (InputStream in = piped ? stdin : Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(Disk.MAX_BYTES + 1);
      return bytes.length > Disk.MAX_BYTES
          ? new Content.Unreadable(Disk.TOO_LARGE, false)
          : Content.of(bytes);
    } catch (IOException e) {
      return new Content.Unreadable(String.valueOf(e.getMessage()), false);
    }
  }

  RunOptions withEnvironment(Map<String, String> variables) {
    return new RunOptions(
        file,
        directory,
        variables,
        flags,
        arguments,
        config,
        model,
        maxOutputTokens,
        isMocked,
        isStored,
        stdin,
        isInteractive,
        attachments);
  }
}
