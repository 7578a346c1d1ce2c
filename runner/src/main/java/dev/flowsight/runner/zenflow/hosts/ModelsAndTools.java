package dev.flowsight.runner.zenflow.hosts;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.ai.models.ModelChain;
import dev.flowsight.runner.ai.tools.Permissions;
import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.zenflow.plan.Plan;
import dev.flowsight.runner.zenflow.plan.SharedInstructions;
import dev.flowsight.typecheck.zenflow.syntax.AgentSection;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowSettingsFile;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Chooses the model and the tools for each conversation of a run. */
public final class ModelsAndTools {
  private final Run run;
  private final Agents agents;
  private final Map<String, ModelChain> models = new ConcurrentHashMap<>();

  public ModelsAndTools(Run run) {
    this.run = run;
    this.agents = Agents.of(run);
    agents.defaultMcpConfig(agents.options().workdir().resolve(ZenflowSettingsFile.PATH));
    SharedInstructions.of(run).tool().ifPresent(agents::addTool);
  }

  public Agents agents() {
    return agents;
  }

  /** Refuses the run if a tool is missing, or a model here or in an included file. */
  public void prepare(Plan plan) {
    List<Tool> tools = new ArrayList<>();
    prepare(plan, plan.workflow().steps(), false, new HashSet<>(), tools);
    UnknownTools.refuse(run, plan, agents);
    agents.warnIfAllRefused(tools);
  }

  private void prepare(
      Plan plan, List<ZenflowStep> steps, boolean inLoop, Set<Path> seen, List<Tool> tools) {
    for (ZenflowStep step : steps) {
      if (!step.include().isEmpty()) {
        Path file = plan.includedFile(step, inLoop);
        if (seen.add(file)) {
          Plan included = plan.loadIncluded(file);
          prepare(included, included.workflow().steps(), false, seen, tools);
        }
      } else if (!step.tool().isEmpty()) {
        tools.addAll(agents.tools(List.of(step.tool())));
      } else if (step.innerSteps().isEmpty()) {
        Optional<AgentSection> agent = plan.agentOf(step);
        model(step.model(), agent);
        // An agent that merely has tools by default may never call one.
        if (agent.isPresent() && !agent.get().tools().isEmpty()) {
          tools.addAll(tools(agent));
        }
      }
      prepare(plan, step.innerSteps(), true, seen, tools);
      step.loop().flatMap(plan::judgeOf).ifPresent(judge -> model("", Optional.of(judge)));
    }
  }

  /** The model of the whole run. It refuses a run for which none is chosen. */
  public ModelChain defaultModel() {
    return model(
        chosenName()
            .or(() -> Optional.of("mock").filter(name -> run.mocking()))
            .orElseThrow(
                () ->
                    new Refusal(
                        "no model is chosen: give --model PROVIDER/NAME, set ZENFLOW_MODEL, or try --mock")));
  }

  /** Upstream sends every request to the run's model; its docs let a step or an agent choose. */
  public ModelChain model(String ofStep, Optional<AgentSection> agent) {
    String own = !ofStep.isEmpty() ? ofStep : agent.map(AgentSection::model).orElse("");
    if (!run.analysis().asDocumented() || own.isEmpty()) {
      return defaultModel();
    }
    // A private server's model names say nothing of where it is.
    String server = chosenName().orElse("").replaceFirst("^((compat|ollama|vllm)/)?.*", "$1");
    return model(own.contains("/") ? own : server + own);
  }

  /** Asked after {@link #prepare}; null if no step talks to a model. */
  public @Nullable ModelChain coordinatorModel() {
    return models.isEmpty()
        ? null
        : chosenName().map(this::model).orElse(new TreeMap<>(models).firstEntry().getValue());
  }

  public List<Tool> tools(Optional<AgentSection> agent) {
    List<String> refused = agent.map(AgentSection::disallowedTools).orElse(List.of());
    return agents.tools(agent.map(AgentSection::tools).orElse(List.of())).stream()
        .filter(tool -> !Permissions.covers(refused, tool.name()))
        .toList();
  }

  private ModelChain model(String name) {
    return models.computeIfAbsent(name, agents::model);
  }

  private Optional<String> chosenName() {
    return run.options()
        .model()
        .or(() -> Optional.ofNullable(run.options().environment().get("ZENFLOW_MODEL")))
        .filter(name -> !name.isBlank());
  }
}
