package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowNaming;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import java.util.List;

/** Finds plain text under {@code wait_for}, which waits for nothing. */
public final class PlainWaitRule {
  private final FileContext context;
  private final Lowering lower;

  public PlainWaitRule(FileContext context) {
    this.context = context;
    this.lower = context.lower();
  }

  public void check(Node waitFor) {
    for (Node item : waitFor instanceof Sequence ? waitFor.items() : List.of(waitFor)) {
      if (item instanceof Scalar scalar && scalar.tag() == null) {
        waitsForNothing(scalar);
      }
    }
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
    if (context.step(text).isPresent() && ArcaflowNaming.IDENTIFIERS.allows(text)) {
      for (String result : List.of("outputs.success", "outputs")) {
        String real = "!expr $.steps." + text + "." + result;
        finding = finding.withFix(Fix.replace(real, scalar.span(), real, false));
      }
    }
    lower.add(finding);
  }
}
