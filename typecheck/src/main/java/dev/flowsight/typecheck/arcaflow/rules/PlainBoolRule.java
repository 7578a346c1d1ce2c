package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import java.util.List;

/** Plain values under {@code enabled}, {@code stop_if} and {@code wait_for}, which mislead. */
public final class PlainBoolRule {
  private final FileContext context;
  private final Lowering lower;

  public PlainBoolRule(FileContext context) {
    this.context = context;
    this.lower = context.lower;
  }

  public void check(Entry key) {
    Node value = key.value();
    if (key.name().equals("wait_for")) {
      for (Node item : value instanceof Sequence ? value.items() : List.of(value)) {
        if (item instanceof Scalar scalar && scalar.tag() == null) {
          waitsForNothing(scalar);
        }
      }
    } else if (value instanceof Scalar scalar
        && (scalar.tag() == null || scalar.hasTag("!!bool"))) {
      Boolean meant = Scalars.bool(scalar.text()).orElse(null);
      if (key.name().equals("enabled") && Boolean.TRUE.equals(meant)) {
        unconverted(
            scalar, "true", "the engine compares this text with a bool, so it disables the step");
      } else if (key.name().equals("stop_if") && Boolean.FALSE.equals(meant)) {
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
            ? context.docsOnly(span, message)
            : Finding.warning(Code.PLAIN_BOOL, span, message);
    lower.add(finding.withFix(Fix.replace("!expr " + meant, span, "!expr " + meant, true)));
  }

  private void waitsForNothing(Scalar scalar) {
    String text = scalar.text();
    if (text.isEmpty() || text.contains("$.") || text.startsWith("steps.")) {
      return;
    }
    Finding finding =
        Finding.warning(
            Code.INEFFECTIVE_VALUE,
            scalar.span(),
            "this is plain text, so the step waits for nothing");
    if (context.step(text).isPresent() && FileContext.IDENTIFIERS.allows(text)) {
      for (String result : List.of("outputs.success", "outputs")) {
        String real = "!expr $.steps." + text + "." + result;
        finding = finding.withFix(Fix.replace(real, scalar.span(), real, false));
      }
    }
    lower.add(finding);
  }
}
