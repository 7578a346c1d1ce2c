package dev.flowsight.runner.store;

import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.names.Spelling;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/** The folder {@code .flowsight/runs}: one folder a run, private to the user. */
public final class RunStore {
  private static final boolean POSIX =
      FileSystems.getDefault().supportedFileAttributeViews().contains("posix");

  private final Path directory;
  private final Path root;

  public RunStore(Path directory) {
    this.directory = directory;
    root = directory.resolve(".flowsight").resolve("runs");
  }

  /** Ids sort by the time at which they were made. */
  public static String newId() {
    String time = Instant.now().toString().substring(0, 19);
    return time.replace("-", "").replace(":", "").replace('T', '-')
        + "-"
        + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt()).substring(2);
  }

  /** Makes the run's folder if it is not there. */
  public Path folder(String id) throws IOException {
    try {
      Files.createDirectories(root.getParent());
      Files.createDirectories(root.resolve(id), permissions("rwx------"));
    } catch (FileAlreadyExistsException e) {
      throw new IOException(e.getFile() + " is not a folder", e);
    }
    Path ignore = root.resolve(".gitignore");
    if (!Files.exists(ignore)) {
      Files.writeString(ignore, "*\n");
    }
    return root.resolve(id);
  }

  /** Oldest first. */
  public List<String> ids() {
    var found = new ArrayList<File>();
    for (String id : Objects.requireNonNullElse(root.toFile().list(), new String[0])) {
      File journal = root.resolve(id).resolve(Journal.FILE).toFile();
      if (journal.length() > 0) {
        found.add(journal);
      }
    }
    // An id holds the second of its start; the file's time orders runs of the same second.
    found.sort(
        Comparator.comparing((File journal) -> journal.getParent().replaceFirst("-[^-]*$", ""))
            .thenComparingLong(File::lastModified));
    return found.stream().map(journal -> journal.getParentFile().getName()).toList();
  }

  /** The run with this id, or {@code last}. */
  public StoredRun read(String id) throws IOException {
    boolean plain = id.matches("[A-Za-z0-9_-]+");
    if (plain && Files.isRegularFile(root.resolve(id).resolve(Journal.FILE))) {
      return StoredRun.read(root.resolve(id));
    }
    List<String> ids = ids();
    if (id.equals("last") && !ids.isEmpty()) {
      return read(ids.get(ids.size() - 1));
    }
    throw new IOException(
        "no run " + Spelling.quote(id) + " is stored in " + root + "; see flowsight runs list");
  }

  /** The newest run of a workflow, given by its absolute path. */
  public StoredRun lastOf(Path workflow) throws IOException {
    List<String> ids = ids();
    for (int i = ids.size() - 1; i >= 0; i--) {
      StoredRun run = read(ids.get(i));
      if (isOf(run, workflow)) {
        return run;
      }
    }
    throw new IOException(
        "no run of "
            + workflow.getFileName()
            + " is stored in "
            + root
            + "; see flowsight runs list");
  }

  public boolean isOf(StoredRun run, Path workflow) {
    try {
      return Disk.FILES
          .real(directory.resolve(run.workflow()).normalize())
          .equals(Disk.FILES.real(workflow));
    } catch (InvalidPathException damaged) {
      return false;
    }
  }

  /** Makes a file that only the user can read, unless it is there already. */
  public static Path privateFile(Path file) throws IOException {
    return Files.exists(file) ? file : Files.createFile(file, permissions("rw-------"));
  }

  private static FileAttribute<?>[] permissions(String mode) {
    return POSIX
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode))
        }
        : new FileAttribute<?>[0];
  }
}
