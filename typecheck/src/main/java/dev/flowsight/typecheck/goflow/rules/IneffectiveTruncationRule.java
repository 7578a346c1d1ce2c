package dev.flowsight.typecheck.goflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.goflow.syntax.TruncateSettings;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.List;

/** A {@code truncate} whose strategy or limit shortens nothing. */
public final class IneffectiveTruncationRule {
  private IneffectiveTruncationRule() {}

  public static void check(Lowering lower, TruncateSettings truncate) {
    Entry entry = truncate.entry();
    if (!(entry.value() instanceof Mapping keys) || keys.broken()) {
      return;
    }
    List<String> strategies = TruncateSettings.STRATEGIES;
    String strategy = truncate.strategy();
    if (!strategies.contains(strategy)) {
      Scalar written = truncate.strategyScalar();
      String fault =
          written == null
              ? "there is no strategy"
              : Spelling.quote(strategy) + " is not a strategy";
      Span span = written == null ? entry.nameSpan() : written.textSpan();
      Finding finding =
          Finding.warning(Code.INVALID_VALUE, span, fault + ", so nothing is truncated");
      lower.add(written == null ? finding : finding.suggesting(strategy, strategies));
    }
    Scalar limit = truncate.limitScalar();
    if (limit == null || (PlainValues.scalar(limit) instanceof Number n && n.doubleValue() < 1)) {
      lower.add(
          Finding.warning(
              Code.INVALID_VALUE,
              limit == null ? entry.nameSpan() : limit.textSpan(),
              "without a positive limit, nothing is truncated"));
    }
  }
}
