package dev.flowsight.cli.lint;

import dev.flowsight.parser.text.Decoded;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file to check.
 *
 * @param shown its path as the user would write it
 * @param named whether the user named it, and did not just name a folder above it
 * @param piped its text, if that came from stdin
 */
public record Target(String shown, Path file, boolean named, @Nullable Decoded piped) {
  public Content read() {
    return piped == null
        ? Disk.FILES.read(file)
        : new Content.Text(piped.text(), piped.error().orElse(null));
  }
}
