package dev.flowsight.runner.zenflow.hosts;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.zenflow.plan.Plan;
import dev.flowsight.typecheck.zenflow.keys.ToolNames;
import dev.flowsight.typecheck.zenflow.syntax.AgentSection;
import java.util.List;

/** zenflow starts no workflow in which an agent, used or not, lists a tool that the run lacks. */
final class UnknownTools {
  private UnknownTools() {}

  /**
   * A mock run only warns, since it starts no MCP server. So does a resume, which upstream lets
   * pass.
   */
  static void refuse(Run run, Plan plan, Agents agents) {
    for (AgentSection agent : plan.workflow().agents().values()) {
      for (Scalar tool : agent.toolNames()) {
        String name = tool.text();
        if (ToolNames.IMPLICIT.contains(name) || !agents.tools(List.of(name)).isEmpty()) {
          continue;
        }
        if (!run.mocking() && !run.isResumed()) {
          throw new Refusal(problem(agents, name)).at(run.at(tool.textSpan()));
        } else if (!run.mocking() || name.equals(ToolNames.READ_SKILL)) {
          plan.unlessWarnedOf(tool.textSpan())
              .ifPresent(place -> run.scope().warn(place + ": " + problem(agents, name)));
        }
      }
    }
  }

  private static String problem(Agents agents, String name) {
    if (name.equals(ToolNames.READ_SKILL)) {
      return "the tool " + name + " needs --skills DIR";
    }
    List<String> known = agents.tools(List.of()).stream().map(Tool::name).toList();
    return Refusal.unknown("this run has no tool named", name, known).message();
  }
}
