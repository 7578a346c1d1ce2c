package dev.flowsight.runner.goflow;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.goflow.AgentFile;
import dev.flowsight.typecheck.goflow.Step;
import java.util.List;

/**
 * A step with its level worked out and its agent looked up.
 *
 * @param models the step's, then the agent's, then the workflow's
 */
record Task(Step step, int level, AgentFile agent, List<String> models) {
  String id() {
    return step.id();
  }

  boolean interactive() {
    return step.interactive();
  }

  boolean hasInlineAgent() {
    return agent.file() == null;
  }

  /** The place of a key's value, or else of the step. */
  Span spanOf(String key) {
    return step.node().get(key).orElse(step.node()).span();
  }
}
