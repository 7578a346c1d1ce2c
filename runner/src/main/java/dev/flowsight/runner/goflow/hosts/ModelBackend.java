package dev.flowsight.runner.goflow.hosts;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.agents.Agent;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.ai.agents.Reply;
import dev.flowsight.runner.ai.models.ModelChain;
import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.goflow.plan.PlannedStep;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.values.GoText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** The agent loop on a provider's API, or on the mock file. */
public final class ModelBackend implements PromptBackend {
  /** Upstream's sessions have no limit; this one only stops a model that goes round in circles. */
  private static final int MOST_TURNS = 200;

  /** Copilot's names for the tools that we have. An edit is a read and a write. */
  private static final Map<String, List<String>> COPILOT_TOOLS =
      Map.of(
          "view", List.of("read"),
          "read_file", List.of("read"),
          "create", List.of("write"),
          "create_file", List.of("write"),
          "edit", List.of("read", "write"),
          "replace_string_in_file", List.of("read", "write"),
          "multi_replace_string_in_file", List.of("read", "write"),
          "shell", List.of("bash"));

  private static final Set<String> OWN_TOOLS =
      Set.of(Clarification.TOOL, "read_memory", "write_memory");

  private final Agents agents;
  private final boolean mocking;
  private final Map<String, Agent> byStep = new HashMap<>();

  ModelBackend(
      Run run, Agents agents, List<PlannedStep> steps, Function<PlannedStep, ModelChain> modelOf) {
    this.agents = agents;
    this.mocking = run.mocking();
    Set<String> lacking = new LinkedHashSet<>();
    List<Tool> offered = new ArrayList<>();
    for (PlannedStep planned : steps) {
      List<Tool> tools =
          new ArrayList<>(planned.agent().tools().isEmpty() ? agents.tools(List.of()) : List.of());
      for (String name : planned.agent().tools()) {
        List<Tool> found = agents.tools(COPILOT_TOOLS.getOrDefault(name, List.of(name)));
        if (found.isEmpty() && !OWN_TOOLS.contains(name)) {
          lacking.add(name);
        }
        tools.addAll(found);
      }
      offered.addAll(tools);
      Agent agent = Agent.on(modelOf.apply(planned)).tools(tools).maxTurns(MOST_TURNS);
      byStep.put(planned.id(), agent.fields(Map.of("agent", planned.step().agent())));
    }
    if (!mocking && !lacking.isEmpty()) {
      run.scope().warn("only the copilot command has these tools: " + String.join(", ", lacking));
    }
    if (!mocking && steps.stream().anyMatch(planned -> !planned.step().extraDirs().isEmpty())) {
      run.scope().warn("extra_dirs has an effect only with the copilot command");
    }
    agents.warnIfAllRefused(offered);
  }

  @Override
  public String sessionPrefix() {
    return mocking ? "mock-session-" : "session-";
  }

  @Override
  public String send(RunScope step, Session session) {
    Agent agent =
        Objects.requireNonNull(byStep.get(session.planned().id()))
            .system(session.system())
            .tools(session.extraTools())
            .tools(session.mayAsk() ? List.of(Clarification.tool(agents, step)) : List.of());
    Reply reply = agents.talk(step, agent).say(session.prompt());
    if (reply.ending() == Reply.Ending.TURNS) {
      throw new RunFailure("the model was still calling tools after " + MOST_TURNS + " turns");
    }
    String answer = GoText.trim(reply.lastText());
    if (answer.isEmpty()) {
      throw new RunFailure("session completed but returned empty output");
    }
    return answer;
  }
}
