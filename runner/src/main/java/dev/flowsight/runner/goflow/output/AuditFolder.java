package dev.flowsight.runner.goflow.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.flowsight.runner.events.Secrets;
import dev.flowsight.runner.store.FolderNames;
import dev.flowsight.typecheck.values.GoJson;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** One run's folder under {@code audit_dir}. Secrets are masked in all that goes into it. */
final class AuditFolder {
  /** Retention deletes a folder only if it holds this file, with the same workflow's name. */
  private static final String MARK = ".flowsight-audit";

  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH-mm-ss", Locale.ROOT);

  private final Path root;
  private final String mark;
  private final Secrets secrets;

  private AuditFolder(Path root, String mark, Secrets secrets) {
    this.root = root;
    this.mark = mark;
    this.secrets = secrets;
  }

  static AuditFolder create(Path auditDir, String workflow, OffsetDateTime now, Secrets secrets)
      throws IOException {
    Files.createDirectories(auditDir);
    String name = FolderNames.of(STAMP.format(now) + "_" + workflow);
    for (int n = 1; ; n++) {
      try {
        Path root = Files.createDirectory(auditDir.resolve(n == 1 ? name : name + "." + n));
        String mark = Json.compact(Json.object("format", 1, "workflow", workflow));
        Files.writeString(root.resolve(MARK), mark);
        return new AuditFolder(root, mark, secrets);
      } catch (FileAlreadyExistsException e) {
        // Another run began in the same second.
      }
    }
  }

  /** Deletes the oldest runs of this workflow until {@code runs} are left, counting this one. */
  void retain(long runs) throws IOException {
    List<Path> earlier;
    try (Stream<Path> folders = Files.list(root.getParent())) {
      earlier = folders.filter(f -> !f.equals(root) && isOurs(f)).sorted().toList();
    }
    for (int i = 0; i < earlier.size() - (runs - 1); i++) {
      try (Stream<Path> inside = Files.walk(earlier.get(i))) {
        for (Path path : inside.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  private boolean isOurs(Path folder) {
    try {
      return Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
          // A copy that the user made and renamed is theirs.
          && String.valueOf(folder.getFileName()).matches("(?s)[\\d-]{10}T[\\d-]{8}_.*")
          && Files.readString(folder.resolve(MARK)).equals(mark);
    } catch (IOException e) {
      return false;
    }
  }

  void copy(Path file, String name) throws IOException {
    Files.write(root.resolve(name), Files.readAllBytes(file));
  }

  void write(String path, String text) throws IOException {
    put(path, secrets.mask(text), StandardOpenOption.TRUNCATE_EXISTING);
  }

  void append(String path, String text) throws IOException {
    put(path, secrets.mask(text), StandardOpenOption.APPEND);
  }

  void writeJson(String path, Map<String, ?> value) throws IOException {
    String json = GoJson.indented(Objects.requireNonNull(secrets.maskValue(value)));
    put(path, json, StandardOpenOption.TRUNCATE_EXISTING);
  }

  private void put(String path, String text, StandardOpenOption mode) throws IOException {
    Path file = root.resolve(path);
    Files.createDirectories(file.getParent());
    Files.write(file, text.getBytes(UTF_8), StandardOpenOption.CREATE, mode);
  }
}
