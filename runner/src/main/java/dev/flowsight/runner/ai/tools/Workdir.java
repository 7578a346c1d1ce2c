package dev.flowsight.runner.ai.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;

/** The folder that the file tools may not leave, by any name or link. */
public final class Workdir {
  private static final int MOST_LINKS = 40;

  private final Path root;

  public Workdir(Path folder) throws IOException {
    root = folder.toRealPath();
  }

  public Path root() {
    return root;
  }

  /** The real place that a path means. It need not exist yet. */
  Path resolve(String path) throws IOException {
    Path real;
    try {
      real = real(root.resolve(path), 0);
    } catch (InvalidPathException e) {
      throw new IOException("\"" + path + "\" is not a valid path", e);
    }
    if (!real.startsWith(root)) {
      throw new IOException("\"" + path + "\" is outside the working folder " + root);
    }
    return real;
  }

  boolean holds(Path existing) {
    try {
      return existing.toRealPath().startsWith(root);
    } catch (IOException e) {
      return false;
    }
  }

  /** Follows links name by name, dangling ones too: a write through one would make its target. */
  private static Path real(Path absolute, int links) throws IOException {
    if (links > MOST_LINKS) {
      throw new IOException("too many levels of symbolic links");
    }
    Path place = Objects.requireNonNull(absolute.getRoot());
    for (Path name : absolute) {
      Path next = place.resolve(name).normalize();
      if (Files.isSymbolicLink(next)) {
        place = real(place.resolve(Files.readSymbolicLink(next)), links + 1);
      } else {
        // Junctions on Windows are not symbolic links, but lead elsewhere all the same.
        place = Files.exists(next) ? next.toRealPath() : next;
      }
    }
    return place;
  }
}
