package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.expressions.RuntimeValues;
import dev.flowsight.typecheck.arcaflow.keys.StageInput;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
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

  public void check(StageInput input, Node value, TaggedValue tagged) {
    if (input != StageInput.ENABLED && input != StageInput.STOP_IF) {
      return;
    }
    boolean meant = input == StageInput.ENABLED;
    String effect = "with a bool, so it " + (meant ? "disables" : "cancels") + " the step";
    if (value instanceof Scalar scalar && (scalar.tag() == null || scalar.hasTag("!!bool"))) {
      if (means(scalar.text(), meant)) {
        unconverted(scalar, String.valueOf(meant), "the engine compares this text " + effect);
      }
    } else if (means(new RuntimeValues(context).literal(tagged).orElse(""), meant)) {
      lower.add(
          Finding.warning(
                  Code.PLAIN_BOOL,
                  value.span(),
                  "the sub-workflow gives this as text, which the engine compares " + effect)
              .withHelp("write !expr " + meant + " in the sub-workflow's output"));
    }
  }

  private static boolean means(String text, boolean value) {
    return Scalars.bool(text).orElse(!value) == value;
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
