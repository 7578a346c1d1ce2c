package dev.flowsight.typecheck.zenflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.zenflow.fixes.InlinePromptFix;
import dev.flowsight.typecheck.zenflow.rules.BidiCharacterRule;
import dev.flowsight.typecheck.zenflow.rules.ErasedWordRule;
import dev.flowsight.typecheck.zenflow.rules.UnfilledPlaceholderRule;
import dev.flowsight.typecheck.zenflow.values.PromptText;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An agent's prompt or a step's instructions, with the {@code @file} that they may name. */
final class PromptCheck {

  private final Lowering lower;

  PromptCheck(Lowering lower) {
    this.lower = lower;
  }

  /** An agent's prompt, or the instructions of a top-level step. */
  void check(Scalar scalar) {
    BidiCharacterRule.check(lower, scalar);
    UnfilledPlaceholderRule.check(lower, scalar);
    ErasedWordRule.check(lower, scalar);
    if (scalar.text().startsWith("@")) {
      readFile(scalar, true);
    }
  }

  /** The instructions of a step in a loop, where upstream reads no {@code @file}. */
  void checkInLoop(Scalar scalar, Node step) {
    UnfilledPlaceholderRule.check(lower, scalar);
    ErasedWordRule.check(lower, scalar);
    String text = scalar.text();
    if (!text.startsWith("@")) {
      return;
    }
    String content = readFile(scalar, lower.asDocumented());
    boolean pathLike = text.strip().indexOf(' ') < 0 && text.indexOf('.') > 0;
    Finding finding;
    if (lower.asDocumented() && content != null) {
      finding = DocsOnly.accepted(scalar.span(), "zenflow itself reads no @file inside a loop");
    } else if (!lower.asDocumented() && (content != null || pathLike)) {
      finding =
          Finding.warning(
                  Code.DOCS_SPELLING,
                  scalar.span(),
                  "an @file is not read inside a loop: the model gets the path, not the text")
              .withHelp("write the text here, or list the file under \"contextFiles\"");
    } else {
      return;
    }
    lower.add(
        content == null
            ? finding
            : finding.withFix(InlinePromptFix.of(lower.text(), content, scalar, step)));
  }

  private @Nullable String readFile(Scalar scalar, boolean report) {
    String written = scalar.text().substring(1);
    for (PromptText.Variable variable : PromptText.variables(written)) {
      if (!variable.name().isEmpty()) {
        return null;
      }
    }
    Span span = scalar.spanOf(new Span(1, scalar.text().length()));
    Optional<Path> path = FilePathCheck.resolve(lower, lower.folder(), written, span);
    try {
      PromptText.Loaded file = PromptText.load(lower.files(), lower.folder(), written);
      if (report) {
        ErasedWordRule.checkFile(lower, span, file);
      }
      return file.text();
    } catch (PromptText.Unreadable e) {
      if (report && !scalar.broken()) {
        Finding finding =
            FilePathCheck.refused(
                lower, Severity.ERROR, path.orElse(lower.folder()), written, span, e.reason());
        if (!written.equals(written.strip()) && !written.strip().contains(" ")) {
          finding = finding.withHelp("the blank or line end is part of the path: write \"@path\"");
        } else if (written.contains(" ")) {
          finding = finding.withHelp("any text that starts with @ is a path; start with a word");
        }
        lower.add(finding);
      }
      return null;
    }
  }
}
