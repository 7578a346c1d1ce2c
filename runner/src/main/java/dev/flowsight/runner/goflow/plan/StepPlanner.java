package dev.flowsight.runner.goflow.plan;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.goflow.syntax.AgentFile;
import dev.flowsight.typecheck.goflow.syntax.GoflowConfig;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import dev.flowsight.typecheck.goflow.syntax.Workflow;
import dev.flowsight.typecheck.goflow.values.AgentSearch;
import dev.flowsight.typecheck.graph.Ancestry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Finds each step's agent and models, as goflow does from the folder that it is started in. */
final class StepPlanner {
  private StepPlanner() {}

  /** The steps that are to run, in file order. */
  static List<PlannedStep> plan(Run run, Workflow workflow, GoflowOptions options) {
    Map<String, AgentFile> agents = agents(run, workflow);
    Map<String, List<String>> dependencies = new LinkedHashMap<>();
    workflow.steps().forEach(step -> dependencies.put(step.id(), step.dependsOn()));
    Ancestry ancestry = new Ancestry(dependencies);
    GoflowConfig config = workflow.config();
    String preferred = run.options().model().orElse("");
    List<PlannedStep> planned = new ArrayList<>();
    for (GoflowStep step : workflow.steps()) {
      AgentFile agent = agents.get(step.agent());
      if (agent == null) {
        throw Refusal.unknown(
                "from this folder, goflow finds no agent", step.agent(), agents.keySet())
            .at(run.at(step.spanOf(step.agentNode())));
      }
      Set<String> models = new LinkedHashSet<>(List.of(preferred, step.model()));
      models.addAll(agent.models());
      models.add(config.model());
      models.remove("");
      planned.add(
          new PlannedStep(
              step,
              ancestry.level(step.id()),
              agent,
              List.copyOf(models),
              step.interactive(config.interactive() || options.interactive())));
    }
    return options.step().map(id -> upTo(id, planned, ancestry)).orElse(planned);
  }

  /** One step, and those that it waits for. */
  private static List<PlannedStep> upTo(String id, List<PlannedStep> steps, Ancestry ancestry) {
    List<String> ids = steps.stream().map(PlannedStep::id).toList();
    if (!ids.contains(id)) {
      throw Refusal.unknown("--step: no step is named", id, ids);
    }
    return steps.stream()
        .filter(step -> step.id().equals(id) || ancestry.isAncestor(step.id(), id))
        .toList();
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

    Map<String, AgentFile> agents =
        workflow.declaresAgents() ? declaredAgents(options, workflow) : search.agents();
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

  private static Map<String, AgentFile> declaredAgents(RunOptions options, Workflow workflow) {
    Path folder = Objects.requireNonNull(options.file().getParent());
    Map<String, AgentFile> agents = new LinkedHashMap<>();
    workflow.agents().forEach(agent -> agents.put(agent.name(), agent.load(Disk.FILES, folder)));
    return agents;
  }
}
