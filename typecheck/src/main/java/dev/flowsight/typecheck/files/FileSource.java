package dev.flowsight.typecheck.files;

import java.nio.file.Path;
import java.util.List;

/** Files by absolute, normalised path. Every answer is a value that can be compared later. */
public interface FileSource {
  /** What stands at a path, after links are followed. */
  enum Kind {
    FILE,
    FOLDER,
    OTHER,
    MISSING
  }

  Content read(Path file);

  Kind kind(Path path);

  /** The size in bytes; 0 for anything but a file. */
  long size(Path file);

  /** The children in name order; none for anything but a folder. */
  List<Path> list(Path folder);

  /** The path with links resolved, as far as it exists. */
  Path real(Path path);
}
