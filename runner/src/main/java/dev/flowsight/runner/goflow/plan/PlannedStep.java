package dev.flowsight.runner.goflow.plan;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.goflow.syntax.AgentFile;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import java.util.List;

/**
 * A step with its level worked out and its agent looked up.
 *
 * @param models the command line's, the step's, the agent's, then the workflow's
 */
public record PlannedStep(
    GoflowStep step, int level, AgentFile agent, List<String> models, boolean interactive) {
  public String id() {
    return step.id();
  }

  public boolean hasInlineAgent() {
    return agent.file() == null;
  }

  /** Where a fault of the whole step is shown. */
  public Span span() {
    return step.spanOf(step.idNode());
  }
}
