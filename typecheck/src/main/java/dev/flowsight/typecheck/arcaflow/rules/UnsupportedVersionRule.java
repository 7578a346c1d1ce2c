package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowKeys;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.arcaflow.values.CachedPatterns;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;

/** Finds a {@code version} that the engine does not run. */
public final class UnsupportedVersionRule {
  private UnsupportedVersionRule() {}

  public static void check(Lowering lower, Scalar version) {
    String text = version.text();
    if (text.equals(ArcaflowKeys.VERSION) || Tags.isTagged(version)) {
      return;
    }
    boolean wellFormed = CachedPatterns.finds("^v\\d+\\.\\d+\\.\\d+$", text);
    boolean sure =
        text.equals("v0.1.0") || ArcaflowKeys.VERSION.contains(text) && text.contains("0.2");
    String message =
        "the engine runs only version " + ArcaflowKeys.VERSION + ", not " + Spelling.quote(text);
    Finding finding =
        Finding.error(
            wellFormed ? Code.UNSUPPORTED_VERSION : Code.INVALID_VALUE, version.span(), message);
    lower.add(
        version.isAbsent()
            ? finding
            : finding.withFix(
                Fix.replace(ArcaflowKeys.VERSION, version.textSpan(), ArcaflowKeys.VERSION, sure)));
  }
}
