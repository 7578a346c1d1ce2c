package dev.flowsight.runner.goflow.plan;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.goflow.syntax.AgentFile;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import java.util.List;

/**
 * A step with its level worked out and its agent looked up.
 *
 * @param models the step's, then the agent's, then the workflow's
 */
public record PlannedStep(GoflowStep step, int level, AgentFile agent, List<String> models) {
  public String id() {
    return step.id();
  }

  public boolean interactive() {
    return step.interactive();
  }

  public boolean hasInlineAgent() {
    return agent.file() == null;
  }

  /** The place of a key's value, or else of the step. */
  public Span spanOf(String key) {
    return step.node().get(key).orElse(step.node()).span();
  }
}
