package dev.flowsight.cli.lint;

import dev.flowsight.parser.text.Decoded;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.files.Boundary;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.workspace.Request;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file to check.
 *
 * @param shown its path as the user would write it
 * @param named whether the user named it, and did not just name a folder above it
 * @param piped its text, if that came from stdin
 * @param role what a flag or a workflow makes of it, whatever it looks like
 */
public record Target(
    String shown, Path file, boolean named, @Nullable Decoded piped, @Nullable Companion role) {
  /** The file that stdin stands for, unless the user names another. */
  public static final String STDIN_NAME = "stdin.yaml";

  /** Completes "cannot read FILE: ...". */
  static final String LEADS_OUTSIDE =
      "it is a link out of the project, to a file that does not look like a workflow; name that file itself";

  /** A path at or under a folder, written from the {@code argument} that named the folder. */
  public static String shown(String argument, Path folder, Path path) {
    String below = folder.relativize(path).toString().replace(File.separatorChar, '/');
    if (below.isEmpty()) {
      return argument;
    }
    return argument.equals(".") ? below : argument + (argument.endsWith("/") ? "" : "/") + below;
  }

  public Target(String shown, Path file, boolean named, @Nullable Decoded piped) {
    this(shown, file, named, piped, null);
  }

  /**
   * Whether this is a link out of the project that is not to be followed. One that the user named
   * is followed to a workflow, and never to a file that only a setting calls one.
   */
  boolean leadsOutside(Boundary project) {
    if (piped != null || !Files.isSymbolicLink(file) || !project.excludes(Disk.FILES, file)) {
      return false;
    }
    return read() instanceof Content.Text content
        && !(named
            && (role != null || Dialects.recognise(file, Yaml.parse(content.text())) != null));
  }

  Target as(Companion companion) {
    return new Target(shown, file, named, piped, companion);
  }

  /**
   * A role from a flag is the user's word. One from a workflow yields to the file's own comments
   * and to the settings.
   */
  Request request(Request common) {
    return role == null
        ? common
        : named ? common.as(role).includingIgnored() : common.withDialect(null).orAs(role);
  }

  Content read() {
    return piped == null ? Disk.FILES.read(file) : Content.Text.of(piped);
  }
}
