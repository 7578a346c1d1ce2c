package dev.flowsight.typecheck.model;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a file that is no workflow is to one.
 *
 * @param dialect the language of the workflow
 * @param workflow null for a file that serves any workflow of the language, as a config may
 * @param guessed whether only its name and keys suggest it, so that it gets warnings at most
 */
public record Companion(Kind kind, String dialect, @Nullable Path workflow, boolean guessed) {
  /** The files that go with a workflow. */
  public enum Kind {
    INPUT("an input file"),
    CONFIG("a config"),
    TEST("a test file"),
    MOCKS("a mock file"),
    AGENT("an agent file");

    private final String phrase;

    Kind(String phrase) {
      this.phrase = phrase;
    }

    /** As reports and comments write it. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A companion of this workflow, beyond doubt. */
  public static Companion of(Kind kind, Analysis workflow) {
    return new Companion(kind, Objects.requireNonNull(workflow.dialect()), workflow.file(), false);
  }

  /** As in "an input file of ../workflow.yaml", seen from the companion at {@code file}. */
  public String describe(Path file) {
    return kind.phrase + " of " + (workflow == null ? dialect + " workflows" : workflowFrom(file));
  }

  /** The workflow's path from the folder of {@code file}; empty if there is no one workflow. */
  public String workflowFrom(Path file) {
    return workflow == null
        ? ""
        : file.resolveSibling("")
            .relativize(workflow)
            .toString()
            .replace(file.getFileSystem().getSeparator(), "/");
  }
}
