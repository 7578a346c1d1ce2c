package dev.flowsight.runner.goflow.plan;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.goflow.syntax.AgentFile;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import dev.flowsight.typecheck.goflow.syntax.Workflow;
import dev.flowsight.typecheck.goflow.values.AgentSearch;
import dev.flowsight.typecheck.graph.Ancestry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Finds each step's agent and models, as goflow does from the folder that it is started in. */
public final class StepPlanner {
  private StepPlanner() {}

  /** In file order. */
  public static List<PlannedStep> of(Run run, Workflow workflow) {
    Map<String, AgentFile> agents = agents(run, workflow);
    Ancestry ancestry = workflow.ancestry();
    String preferred = run.options().model().orElse("");
    List<PlannedStep> tasks = new ArrayList<>();
    for (GoflowStep step : workflow.steps()) {
      AgentFile agent = agents.get(step.agent());
      if (agent == null) {
        throw Refusal.unknown(
                "from this folder, goflow finds no agent", step.agent(), agents.keySet())
            .at(run.at(step.node().get("agent").orElse(step.node()).span()));
      }
      Set<String> models = new LinkedHashSet<>(List.of(preferred, step.model()));
      models.addAll(agent.models());
      models.add(workflow.config().model());
      models.remove("");
      tasks.add(new PlannedStep(step, ancestry.level(step.id()), agent, List.copyOf(models)));
    }
    return tasks;
  }

  private static Map<String, AgentFile> agents(Run run, Workflow workflow) {
    RunOptions options = run.options();
    String home =
        options.environment().getOrDefault("HOME", options.environment().get("USERPROFILE"));
    AgentSearch search =
        AgentSearch.from(
            Disk.FILES,
            options.directory(),
            home == null ? null : Path.of(home),
            workflow.config().agentSearchPaths());
    Path folder = Objects.requireNonNull(options.file().getParent());
    Map<String, AgentFile> agents =
        workflow.declaredAgents(Disk.FILES, folder).orElse(search.agents());
    // Discovery always runs upstream, so a stray file stops even a workflow that does not use it.
    for (AgentFile agent :
        Stream.concat(search.faulty().stream(), agents.values().stream()).toList()) {
      if (agent.fault() != null && agent.file() != null) {
        throw new Refusal(
            "the agent file "
                + options.shown(agent.file())
                + " cannot be loaded: "
                + agent.fault());
      }
    }
    return agents;
  }
}
