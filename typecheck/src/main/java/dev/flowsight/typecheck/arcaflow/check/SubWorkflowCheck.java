package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.context.SubWorkflows;
import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.FilePathCheck;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/** Checks that a foreach step's {@code workflow} names a file that the engine can loop over. */
final class SubWorkflowCheck {
  private final FileContext context;
  private final Lowering lower;

  SubWorkflowCheck(FileContext context) {
    this.context = context;
    this.lower = context.lower();
  }

  void check(Scalar name) {
    Span span = name.textSpan();
    String written = name.text();
    Path base = context.subWorkflows().baseFolder(written);
    Optional<Path> path = FilePathCheck.resolve(lower, base, written, span);
    if (written.isEmpty() || name.broken() || name.tag() != null) {
      return;
    } else if (path.isEmpty()) {
      lower.add(
          Finding.error(
              Code.UNREADABLE_FILE, span, Spelling.quote(written) + " cannot be a file's name"));
      return;
    }
    Included included = lower.files().workflow(path.get());
    if (included instanceof Included.Unreadable unreadable) {
      lower.add(
          FilePathCheck.unreadable(
              lower, Severity.ERROR, path.get(), written, span, unreadable.reason()));
    } else if (included instanceof Included.Recursive recursive) {
      lower.add(
          Finding.error(
              Code.RECURSIVE_INCLUDE,
              span,
              "this workflow would run itself without end: " + recursive.shown()));
    } else if (included instanceof Included.Loaded loaded) {
      fault(loaded.analysis(), base, name).ifPresent(lower::add);
    }
  }

  private Optional<Finding> fault(Analysis sub, Path base, Scalar name) {
    String quoted = Spelling.quote(name.text());
    Span span = name.textSpan();
    for (Finding error : sub.errors()) {
      // The engine holds only the top workflow to a version.
      if (!error.is(Code.UNSUPPORTED_VERSION)) {
        return Optional.of(FilePathCheck.brokenInclude(name.text(), span, sub, error));
      }
    }
    if (!sub.model().outputs().containsKey("success")) {
      return Optional.of(
          Finding.error(
              Code.UNKNOWN_OUTPUT,
              span,
              quoted + " has no output named \"success\", which foreach needs"));
    }
    for (String inner :
        sub.exported() instanceof SubWorkflows.Exports exports
            ? exports.paths()
            : Set.<String>of()) {
      if (!context.subWorkflows().isFile(base, inner)) {
        return Optional.of(
            Finding.error(
                    Code.BROKEN_INCLUDE,
                    span,
                    quoted
                        + " runs "
                        + Spelling.quote(inner)
                        + ", which does not exist from this folder")
                .withHelp(
                    "at every depth, the engine looks for sub-workflows from the folder of the top workflow"));
      }
    }
    return sub.model().outputs().containsKey("error")
        ? Optional.of(
            Finding.warning(
                    Code.ENGINE_DEFECT,
                    span,
                    "the engine counts an item that ends in the \"error\" output of "
                        + quoted
                        + " as a success")
                .withHelp(
                    "its data then stands among the results; without that output, the item fails"))
        : Optional.empty();
  }
}
