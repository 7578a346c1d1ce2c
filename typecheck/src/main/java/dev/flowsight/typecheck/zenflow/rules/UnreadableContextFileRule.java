package dev.flowsight.typecheck.zenflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.zenflow.context.FileContext;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import dev.flowsight.typecheck.zenflow.values.PromptText;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A path under {@code contextFiles} whose file will not reach the prompt. */
public final class UnreadableContextFileRule {
  private static final long LARGEST_CONTEXT_FILE = 10 << 20;

  private UnreadableContextFileRule() {}

  public static void check(Lowering lower, FileContext context, ZenflowStep step, boolean inLoop) {
    Node list = step.contextFilesKey().value();
    for (Node node : list == null ? List.<Node>of() : list.items()) {
      if (node instanceof Scalar name) {
        Optional<Path> path =
            FilePathCheck.resolve(lower, lower.folder(), name.text(), name.textSpan());
        if (path.isPresent() && !name.isNull() && !name.broken()) {
          checkFile(lower, context, name, path.get(), inLoop || !step.dependsOn().isEmpty());
        }
      }
    }
  }

  private static void checkFile(
      Lowering lower, FileContext context, Scalar name, Path path, boolean runsLater) {
    FileSource.Kind kind = lower.files().kind(path);
    String reason;
    if (!PromptText.isInside(lower.files(), lower.folder(), path)) {
      reason = "it is outside the workflow's folder";
    } else if (kind == FileSource.Kind.MISSING) {

      // An earlier step that names the file may well be the one that writes it.
      if (runsLater && context.isMentionedAgain(String.valueOf(path.getFileName()))) {
        return;
      }
      reason = "no such file";
    } else if (kind == FileSource.Kind.FOLDER) {
      reason = "it is a folder";
    } else if (lower.files().size(path) > LARGEST_CONTEXT_FILE) {
      reason = "it is larger than 10 MiB";
    } else {
      return;
    }
    String written = name.text();
    Finding finding =
        FilePathCheck.refused(lower, Severity.WARNING, path, written, name.textSpan(), reason)
            .withHelp(
                written.contains("*")
                    ? "patterns are not expanded: list each file"
                    : "the step still runs, with an error line in its prompt in place of the file");
    if (written.startsWith("@")) {
      Path meant = lower.folder().resolve(written.substring(1)).normalize();
      boolean exists = lower.files().kind(meant) == FileSource.Kind.FILE;
      finding =
          finding.withFix(Fix.replace("Remove the @", name.spanOf(new Span(0, 1)), "", exists));
    }
    lower.add(finding);
  }
}
