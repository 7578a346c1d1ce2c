package dev.flowsight.cli.report;

import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Unchecked;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file's findings, with the text that their spans refer to, and the parts that went unchecked.
 */
public record CheckedFile(
    String path,
    @Nullable String dialect,
    String text,
    List<Finding> findings,
    List<Unchecked> unchecked) {

  public CheckedFile(String path, @Nullable String dialect, String text, List<Finding> findings) {
    this(path, dialect, text, findings, List.of());
  }

  /** How a command names this file. */
  String argument() {
    return path.equals("-") ? "FILE" : path;
  }
}
