package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.syntax.MockComponent;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A mock component that 0.13 cannot load or reach. It writes the plugin as YAML again, and reads
 * that.
 */
final class MockLoadRule {
  private MockLoadRule() {}

  static void check(Lowering lower, MockComponent mock) {
    String fault = RouteKeyRule.patternFault(mock.path());
    if (fault != null) {
      lower.add(Finding.error(Code.INVALID_VALUE, mock.entry().nameSpan(), fault));
    } else if (!mock.path().equals(mock.entry().name()) && !mock.entry().key().broken()) {
      Span name = mock.entry().nameSpan();
      lower.add(
          Finding.warning(
                  Code.INEFFECTIVE_VALUE,
                  name,
                  "without a leading \"/\", the server never finds this component")
              .withFix(
                  Fix.replace(
                      "Change to " + Spelling.quote(mock.path()), name, mock.path(), true)));
    }
    List<MockComponent.Behavior> behaviors = mock.behaviors();
    Set<@Nullable Object> inputs = new HashSet<>();
    for (MockComponent.Behavior behavior : behaviors) {
      Node input = behavior.input();
      if (input instanceof Scalar || input.broken()) {
        continue;
      }
      if (!inputs.add(SerdeYaml.of(input))) {
        lower.add(
            Finding.error(Code.DUPLICATE_KEY, input.span(), "this input already has a behaviour"));
      } else if (behaviors.size() == 1 && input instanceof Mapping && input.entries().size() == 1) {
        lower.add(
            Finding.error(
                    Code.ENGINE_DEFECT,
                    input.span(),
                    "StepFlow 0.13 does not start if a mock's only behaviour has an input of one field")
                .withHelp("add a behaviour for any other input. flowsight runs it either way"));
      }
    }
  }
}
