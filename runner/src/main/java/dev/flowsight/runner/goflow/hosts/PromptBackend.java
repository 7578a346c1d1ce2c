package dev.flowsight.runner.goflow.hosts;

import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.goflow.plan.PlannedStep;
import dev.flowsight.runner.scheduler.RunScope;
import java.util.List;

/** What answers a step's prompt. */
public interface PromptBackend {
  /**
   * One attempt at one step.
   *
   * @param system the agent's prompt, resolved
   * @param extraTools tools that the workflow itself offers
   */
  record Session(
      PlannedStep planned, String system, String prompt, boolean mayAsk, List<Tool> extraTools) {}

  /** The start of session ids in the audit folder. */
  String sessionPrefix();

  /** The trimmed answer. */
  String send(RunScope step, Session session) throws Exception;
}
