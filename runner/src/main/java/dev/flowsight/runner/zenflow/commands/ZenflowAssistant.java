package dev.flowsight.runner.zenflow.commands;

import dev.flowsight.runner.Assistant;
import dev.flowsight.runner.DialectRuntime;
import java.nio.file.Path;

/** Serves {@code goal} and {@code agent}, as zenflow's own commands of those names do. */
public record ZenflowAssistant(DialectRuntime language) implements Assistant {
  @Override
  public Job plan(String goal, Path file, int tries) {
    return new Job(new GoalPlanner(goal, file, tries), GoalPlanner.WORKFLOW);
  }

  @Override
  public Job converse(String prompt) {
    return new Job(new StandaloneAgent(prompt), StandaloneAgent.WORKFLOW);
  }
}
