package dev.flowsight.typecheck.files;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The real file system. Only regular files are opened, since a pipe or device may never end. */
public final class Disk implements FileSource {
  public static final Disk FILES = new Disk();
  public static final int MAX_BYTES = 16 * 1024 * 1024;
  public static final String TOO_LARGE = "it is larger than the limit of 16 MB";

  private Disk() {}

  @Override
  public Content read(Path file) {
    try {
      return switch (kind(file)) {
        case MISSING ->
            Files.isSymbolicLink(file)
                ? new Content.Unreadable("it is a link that leads nowhere, or to itself", true)
                : Content.MISSING;
        case FOLDER -> new Content.Unreadable("it is a folder", false);
        case OTHER -> new Content.Unreadable("it is a device or a pipe, not a regular file", false);
        case FILE ->
            file.toFile().length() > MAX_BYTES
                ? new Content.Unreadable(TOO_LARGE, false)
                : readBounded(file);
      };
    } catch (IOException e) {
      return new Content.Unreadable(
          Files.isReadable(file) ? "reading it failed" : "permission denied", false);
    }
  }

  /** Some regular files, such as those of /proc, hold more than their size says. */
  private static Content readBounded(Path file) throws IOException {
    try (InputStream in = new java.io.FileInputStream(file.toFile())) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      return bytes.length > MAX_BYTES
          ? new Content.Unreadable(TOO_LARGE, false)
          : Content.of(bytes);
    }
  }

  @Override
  public Kind kind(Path path) {
    // java.io.File answers without throwing, and most paths that analysis asks about are missing.
    File file = path.toFile();
    return !file.exists()
        ? Kind.MISSING
        : file.isFile() ? Kind.FILE : file.isDirectory() ? Kind.FOLDER : Kind.OTHER;
  }

  @Override
  public long size(Path file) {
    return file.toFile().isFile() ? file.toFile().length() : 0;
  }

  @Override
  public List<Path> list(Path folder) {
    List<Path> children = new ArrayList<>();
    if (kind(folder) != Kind.FOLDER) {
      return children;
    }
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      for (Path child : stream) {
        children.add(child);
      }
    } catch (IOException | java.nio.file.DirectoryIteratorException e) {
      return List.of();
    }
    Collections.sort(children);
    return children;
  }

  @Override
  public Path real(Path path) {
    Path existing = path;
    while (existing != null && kind(existing) == Kind.MISSING) {
      existing = existing.getParent();
    }
    try {
      return existing == null ? path : existing.toRealPath().resolve(existing.relativize(path));
    } catch (IOException e) {
      return path;
    }
  }

  /** Whether this is a folder, and not a link to one. */
  public static boolean isFolderItself(Path path) {
    return Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS);
  }

  /** Whether something stands here that this user may not read. */
  public static boolean isForbidden(Path path) {
    return Files.exists(path) && !Files.isReadable(path);
  }
}
