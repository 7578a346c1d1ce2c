package dev.flowsight.runner.jigspec.plan;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.keys.JigSpecAction;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.model.Edge;
import java.util.List;
import java.util.Objects;

/**
 * A step whose action can be run.
 *
 * @param needs the edges from the steps that it waits for
 */
public record PlannedAction(JigSpecStep step, JigSpecAction action, List<Edge> needs) {
  public String name() {
    return step.nameNode() instanceof Scalar name ? name.text() : "";
  }

  /** Where a fault of the whole step is shown. */
  public Span span() {
    return Objects.requireNonNullElse(step.nameNode(), step.node()).span();
  }
}
