package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.keys.StageInput;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;

/** Finds a plain bool under {@code enabled} or {@code stop_if} that does the opposite. */
public final class PlainBoolRule {
  private final FileContext context;
  private final Lowering lower;

  public PlainBoolRule(FileContext context) {
    this.context = context;
    this.lower = context.lower();
  }

  public void check(StageInput input, Node value) {
    if (value instanceof Scalar scalar && (scalar.tag() == null || scalar.hasTag("!!bool"))) {
      Boolean meant = Scalars.bool(scalar.text()).orElse(null);
      if (input == StageInput.ENABLED && Boolean.TRUE.equals(meant)) {
        unconverted(
            scalar, "true", "the engine compares this text with a bool, so it disables the step");
      } else if (input == StageInput.STOP_IF && Boolean.FALSE.equals(meant)) {
        unconverted(
            scalar, "false", "the engine compares this text with a bool, so it cancels the step");
      }
    }
  }

  private void unconverted(Scalar scalar, String meant, String message) {
    Tag tag = scalar.tag();
    Span span = tag == null ? scalar.span() : scalar.span().to(tag.span());
    Finding finding =
        lower.asDocumented()
            ? DocsOnly.finding(context.lower(), span, message)
            : Finding.warning(Code.PLAIN_BOOL, span, message);
    lower.add(finding.withFix(Fix.replace("!expr " + meant, span, "!expr " + meant, true)));
  }
}
