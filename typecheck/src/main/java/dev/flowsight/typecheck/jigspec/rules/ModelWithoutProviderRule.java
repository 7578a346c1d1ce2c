package dev.flowsight.typecheck.jigspec.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;

/** A model that is not written as provider/model. */
public final class ModelWithoutProviderRule {
  private ModelWithoutProviderRule() {}

  public static void check(Lowering lower, Scalar value) {
    String text = value.text();
    if (text.indexOf('/') >= 1) {
      return;
    }
    Finding finding =
        Finding.warning(
                Code.INVALID_VALUE, value.textSpan(), Spelling.quote(text) + " names no provider")
            .withHelp("write provider/model; the prefix picks the API");
    String provider =
        text.startsWith("claude") ? "anthropic/" : text.startsWith("gpt") ? "openai/" : "";
    lower.add(
        provider.isEmpty()
            ? finding
            : finding.withFix(
                Fix.replace(
                    "Add the prefix " + provider,
                    Span.at(value.textSpan().start()),
                    provider,
                    false)));
  }
}
