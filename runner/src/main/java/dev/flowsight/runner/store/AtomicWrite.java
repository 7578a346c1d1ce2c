package dev.flowsight.runner.store;

import dev.flowsight.typecheck.files.Disk;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;

/** Replaces a file all at once, so that a crash or a full disk leaves the old one whole. */
public final class AtomicWrite {
  private AtomicWrite() {}

  /**
   * For a user's file: a link stays a link, an existing file keeps its permissions, and the bytes
   * reach the disk first.
   */
  public static void to(Path file, byte[] bytes) throws IOException {
    Path target = Disk.FILES.real(file);
    throughDraft(
        target,
        draft -> {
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
        });
  }

  /** For a file that a run makes: whatever has the name is replaced, and a link is not followed. */
  public static void replace(Path file, String text) throws IOException {
    throughDraft(file, draft -> Files.writeString(draft, text));
  }

  private interface Drafting {
    void write(Path draft) throws IOException;
  }

  private static void throughDraft(Path target, Drafting drafting) throws IOException {
    Files.createDirectories(Objects.requireNonNull(target.getParent()));
    Path draft = target.resolveSibling(".flowsight-" + UUID.randomUUID() + ".tmp");
    try {
      drafting.write(draft);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
