package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.edits.ScalarEdits;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A number or a bool where text belongs. Upstream takes it from a YAML file, and refuses it once a
 * client has sent the flow as JSON, so it is a hint.
 */
public final class UnquotedTextRule {
  private UnquotedTextRule() {}

  public static void check(FileContext file, Workflow flow) {
    if (file.lower().file().toString().endsWith(".json")) {
      return;
    }
    for (String key : List.of("name", "description", "version")) {
      check(file, flow.node().scalar(key).orElse(null));
    }
    for (StepflowStep step : flow.steps()) {
      check(file, step.writtenId().orElse(null));
    }
  }

  private static void check(FileContext file, @Nullable Scalar written) {
    Object value = written == null || written.broken() ? null : SerdeYaml.scalar(written);
    if (written != null && (value instanceof Number || value instanceof Boolean)) {
      file.lower()
          .add(
              Finding.hint(
                      Code.ENGINE_DEFECT,
                      written.span(),
                      "the 0.13 server refuses this without quotes, when a client sends it the flow as JSON")
                  .withFix(
                      Fix.replace(
                          "Put it in quotes",
                          written.span(),
                          ScalarEdits.quoted(written.text()),
                          false)));
    }
  }
}
