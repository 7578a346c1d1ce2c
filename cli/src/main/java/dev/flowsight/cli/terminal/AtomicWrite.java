package dev.flowsight.cli.terminal;

import dev.flowsight.typecheck.files.Disk;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

/** Replaces a file all at once, so that a crash or a full disk leaves the old one whole. */
public final class AtomicWrite {
  private AtomicWrite() {}

  /** A link stays a link, and an existing file keeps its permissions. */
  public static void to(Path file, byte[] bytes) throws IOException {
    Path target = Disk.FILES.real(file);
    Files.createDirectories(Objects.requireNonNull(target.getParent()));
    Path draft = target.resolveSibling(".flowsight-" + java.util.UUID.randomUUID() + ".tmp");
    try {
      if (Files.exists(target)) {
        if (!Files.isWritable(target)) {
          throw new IOException("the file is read-only");
        }
        Files.copy(target, draft, StandardCopyOption.COPY_ATTRIBUTES);
      }
      try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
        out.write(bytes);
        out.getFD().sync();
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
