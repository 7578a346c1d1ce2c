package dev.flowsight.cli.options;

import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.schemas.SchemaStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Chooses where schemas are written. No setting does, so that a project cannot steer a write. */
public final class StoreOption {
  @Option(
      names = "--to",
      paramLabel = "FOLDER",
      description =
          "Store in this folder, such as a shared one, and not in the nearest .flowsight/schemas.")
  private @Nullable String folder;

  public Optional<Path> store(Terminal terminal) {
    if (folder == null) {
      return Optional.empty();
    }
    Path path = terminal.path(folder);
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new UsageError("cannot store schemas in " + folder + ": it is not a folder");
    }
    return Optional.of(SchemaStore.named(Disk.FILES, path));
  }
}
