package dev.flowsight.cli.report;

import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Unchecked;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file's findings, with the text that their spans refer to, and the parts that went unchecked.
 *
 * @param role null unless it is a workflow's companion
 */
public record CheckedFile(
    String path,
    @Nullable String dialect,
    String text,
    List<Finding> findings,
    List<Unchecked> unchecked,
    @Nullable Role role) {
  /** {@code assumed} says what the file was guessed to be, and is empty if its role is certain. */
  public record Role(Companion.Kind kind, String assumed) {}

  public CheckedFile(String path, @Nullable String dialect, String text, List<Finding> findings) {
    this(path, dialect, text, findings, List.of());
  }

  public CheckedFile(
      String path,
      @Nullable String dialect,
      String text,
      List<Finding> findings,
      List<Unchecked> unchecked) {
    this(path, dialect, text, findings, unchecked, null);
  }

  /** Whether it was checked, and is not just other YAML. */
  public boolean counts() {
    return dialect != null || role != null || !findings.isEmpty();
  }

  public boolean isSurely(Companion.Kind kind) {
    return role != null && role.kind() == kind && role.assumed().isEmpty();
  }

  /** How a command names this file. */
  String argument() {
    return path.equals("-") ? "FILE" : path;
  }
}
