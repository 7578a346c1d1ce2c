package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.stepflow.context.ConfigContext;
import dev.flowsight.typecheck.stepflow.keys.StepflowConfigDecoding;
import dev.flowsight.typecheck.stepflow.syntax.ConfigPlugin;
import dev.flowsight.typecheck.stepflow.syntax.FlowExpression;
import dev.flowsight.typecheck.stepflow.syntax.MockComponent;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import java.util.List;

/** A key such as {@code 404} in a part of a config that the server turns into JSON or into text. */
public final class NonTextKeyRule {
  private NonTextKeyRule() {}

  public static void check(ConfigContext context) {
    Lowering lower = context.lower();
    context.config().root().get("routes").ifPresent(routes -> checkInside(lower, routes));
    for (ConfigPlugin plugin : context.config().plugins().values()) {
      for (Entry variable : plugin.isRemote() ? plugin.env() : List.<Entry>of()) {
        checkKey(lower, variable.key());
      }
      for (MockComponent mock : plugin.isMock() ? plugin.mocks() : List.<MockComponent>of()) {
        for (MockComponent.Behavior behavior : mock.behaviors()) {
          checkInside(lower, behavior.outcome());
        }
      }
    }
  }

  private static void checkInside(Lowering lower, Node node) {
    for (Entry entry : node.entries()) {
      checkKey(lower, entry.key());
    }
    for (Node part : FlowExpression.partsOf(node)) {
      checkInside(lower, part);
    }
  }

  private static void checkKey(Lowering lower, Node key) {
    if (!key.broken()
        && !(key instanceof Scalar text && SerdeYaml.scalar(text) instanceof String)) {
      Finding finding = Finding.error(Code.TYPE_MISMATCH, key.span(), "a key must be text here");
      lower.add(
          key instanceof Scalar scalar && !scalar.isAbsent()
              ? finding.withFix(StepflowConfigDecoding.quoting(scalar))
              : finding);
    }
  }
}
