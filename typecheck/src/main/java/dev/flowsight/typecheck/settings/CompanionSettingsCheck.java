package dev.flowsight.typecheck.settings;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One entry of the {@code companions} setting. A wrong path here would leave files unchecked. */
final class CompanionSettingsCheck {
  static final Type KEYS =
      Type.struct(
          "a workflow's companions",
          Field.optional(
              "config",
              Type.text(),
              "The config that it is checked against and run with, unless --config names another."),
          Field.optional(
                  "inputs", Type.list(Type.text()), "Its input files, written as in .gitignore.")
              .mistakenAs("input"),
          Field.optional(
              "mocks", Type.list(Type.text()), "Its mock files, written as in .gitignore."));

  private CompanionSettingsCheck() {}

  static void run(Lowering lower, Entry entry) {
    if (!(entry.key() instanceof Scalar key) || key.broken()) {
      return;
    }
    List<Node> patterns = new ArrayList<>(entry.value().items("inputs"));
    patterns.addAll(entry.value().items("mocks"));
    if (patterns.isEmpty()) {
      checkPattern(lower, key);
    } else {
      checkWorkflow(lower, key);
    }
    for (Node pattern : patterns) {
      if (pattern instanceof Scalar written) {
        checkPattern(lower, written);
      }
    }
    entry.value().scalar("config").ifPresent(config -> existing(lower, config, Severity.ERROR));
  }

  private static void checkWorkflow(Lowering lower, Scalar key) {
    if (hasWildcard(key)) {
      lower.add(
          Finding.error(
              Code.INVALID_VALUE,
              key.textSpan(),
              "inputs and mocks belong to one workflow, so this must be a path and not a pattern"));
      return;
    }
    Path path = existing(lower, key, Severity.ERROR).orElse(null);
    if (path != null
        && lower.files().workflow(path) instanceof Included.Loaded loaded
        && loaded.analysis().dialect() == null) {
      lower.add(
          Finding.error(
              Code.INVALID_VALUE,
              key.textSpan(),
              Spelling.quote(key.text())
                  + " is not a workflow in a language that flowsight knows"));
    }
  }

  /** Only a plain path can be seen to match nothing: a bare name matches in any folder below. */
  private static void checkPattern(Lowering lower, Scalar pattern) {
    if (!hasWildcard(pattern) && pattern.text().indexOf('/') > 0 && !pattern.text().endsWith("/")) {
      existing(lower, pattern, Severity.WARNING);
    } else {
      FilePathCheck.resolve(lower, lower.folder(), pattern.text(), pattern.textSpan());
    }
  }

  private static boolean hasWildcard(Scalar pattern) {
    return pattern.text().chars().anyMatch(c -> "*?[!".indexOf(c) >= 0);
  }

  private static Optional<Path> existing(Lowering lower, Scalar written, Severity severity) {
    Optional<Path> path =
        FilePathCheck.resolve(lower, lower.folder(), written.text(), written.textSpan());
    if (path.isPresent()
        && !written.broken()
        && lower.files().kind(path.get()) == FileSource.Kind.MISSING) {
      lower.add(
          FilePathCheck.refused(
              lower, severity, path.get(), written.text(), written.textSpan(), "no such file"));
      return Optional.empty();
    }
    return path;
  }
}
