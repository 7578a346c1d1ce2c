package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import org.jspecify.annotations.Nullable;

/** Ids cannot be chosen, so text that is no hash never names a blob. */
public final class InvalidBlobIdRule {
  private InvalidBlobIdRule() {}

  public static void check(Lowering lower, @Nullable Node written, Severity severity) {
    String hash = "[0-9a-fA-F]{64}";
    if (!(written instanceof Scalar id)
        || id.broken()
        || !(SerdeYaml.scalar(id) instanceof String text)
        || text.matches(hash)) {
      return;
    }
    Finding finding =
        Finding.of(severity, Code.INVALID_VALUE, id.span(), "a blob's id is 64 hex digits");
    lower.add(
        text.matches("sha256:" + hash)
            ? finding.withFix(
                Fix.replace(
                    "Remove \"sha256:\"", id.textSpan(), text.substring("sha256:".length()), true))
            : finding.withHelp("an id cannot be chosen; read the \"blob_id\" of a put_blob step"));
  }
}
