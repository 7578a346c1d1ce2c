package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.edits.ScalarEdits;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;

/** An integer of more than 64 bits, with which upstream does not load a YAML file. */
public final class OversizedIntegerRule {
  private OversizedIntegerRule() {}

  public static void check(Lowering lower, Node value) {
    if (value instanceof Scalar scalar
        && SerdeYaml.isOversized(scalar)
        && !lower.file().toString().endsWith(".json")) {
      lower.add(
          Finding.error(
                  Code.INVALID_VALUE,
                  scalar.span(),
                  "upstream refuses an integer of more than 64 bits")
              .withFix(
                  Fix.replace(
                      "Put it in quotes",
                      scalar.span(),
                      ScalarEdits.quoted(scalar.text()),
                      false)));
    }
  }
}
