package dev.flowsight.typecheck.goflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.goflow.syntax.GoflowConfig;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.structure.FilePathCheck;
import java.nio.file.Path;

/** A shared memory's {@code initial_file} that cannot be read. */
public final class UnreadableMemoryFileRule {
  private UnreadableMemoryFileRule() {}

  public static void check(Lowering lower, GoflowConfig.MemorySettings memory) {
    Scalar written = memory.initialFileScalar();
    if (written == null) {
      return;
    }
    Span span = written.textSpan();
    Path path = FilePathCheck.resolve(lower, lower.folder(), written.text(), span).orElse(null);
    if (path != null
        && memory.enabled()
        && lower.files().read(path) instanceof Content.Unreadable unreadable) {
      lower.add(
          FilePathCheck.unreadable(
              lower, Severity.ERROR, path, written.text(), span, unreadable.reason()));
    }
  }
}
