package dev.flowsight.runner.zenflow.run;

import dev.flowsight.runner.GivenFlags;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.ai.models.ModelChain;
import dev.flowsight.runner.ai.tools.Permissions;
import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.zenflow.hosts.Coordinator;
import dev.flowsight.runner.zenflow.plan.Plan;
import dev.flowsight.typecheck.cel.CelEvaluator;
import dev.flowsight.typecheck.zenflow.ZenflowDialect;
import dev.flowsight.typecheck.zenflow.syntax.Section;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What all the steps of one run share, in whichever file or loop they are. */
public final class StepServices {
  private final Run run;
  private final Agents agents;
  private final Map<String, ModelChain> models = new ConcurrentHashMap<>();
  private final Coordinator coordinator;
  private final long concurrency;
  private final String userContext;
  private @Nullable CelEvaluator evaluator;

  /** Refuses the run if a model is missing, here or in an included file. */
  public StepServices(Run run, Plan source) {
    this.run = run;
    this.agents = agentsOf(run);
    this.userContext = contextOf(run);
    this.concurrency = run.options().flags().number("--max-concurrency", 1).orElse(5L);
    List<Tool> tools = new ArrayList<>();
    prepare(source, source.workflow().steps(), false, new HashSet<>(), tools);
    agents.warnIfAllRefused(tools);
    boolean coordinated =
        !run.mocking() && !run.options().flags().has(GivenFlags.QUIET) && !models.isEmpty();
    ModelChain model =
        !coordinated
            ? null
            : named(run).map(this::model).orElse(new TreeMap<>(models).firstEntry().getValue());
    this.coordinator = new Coordinator(run, agents, model);
  }

  public static Agents agentsOf(Run run) {
    Agents agents = Agents.of(run);
    agents.defaultMcpConfig(agents.options().workdir().resolve(".zenflow/settings.json"));
    return agents;
  }

  /** The context is the run's only input, so that it is stored for a resume. */
  private static String contextOf(Run run) {
    run.options().arguments().forEach(text -> run.replaceInput(Map.of("context", text)));
    Object input = run.input(ZenflowDialect.input());
    if (!(input instanceof Map<?, ?> fields) || !Set.of("context").containsAll(fields.keySet())) {
      throw run.badInput(
          List.of(), "a zenflow workflow takes only \"context\", the text after the file");
    }
    return Objects.toString(fields.get("context"), "");
  }

  private static Optional<String> named(Run run) {
    return run.options()
        .model()
        .or(() -> Optional.ofNullable(run.options().environment().get("ZENFLOW_MODEL")))
        .filter(name -> !name.isBlank());
  }

  /** The name of the run's model. */
  public static String modelName(Run run) {
    return named(run)
        .or(() -> Optional.of("mock").filter(name -> run.mocking()))
        .orElseThrow(
            () ->
                new Refusal(
                    "no model is chosen: give --model PROVIDER/NAME, set ZENFLOW_MODEL, or try --mock"));
  }

  private void prepare(
      Plan source, List<ZenflowStep> steps, boolean inLoop, Set<Path> seen, List<Tool> tools) {
    for (ZenflowStep step : steps) {
      if (!step.include().isEmpty()) {
        Path file = source.included(step, inLoop);
        if (seen.add(file)) {
          Plan included = new Plan(run, run.load(file));
          prepare(included, included.workflow().steps(), false, seen, tools);
        }
      } else if (!step.tool().isEmpty()) {
        tools.addAll(agents.tools(List.of(step.tool())));
      } else if (step.innerSteps().isEmpty()) {
        model(step.keys().text("model"), source.agentOf(step));
        // An agent that merely has tools by default may never call one.
        source
            .agentOf(step)
            .filter(agent -> !agent.texts("tools").isEmpty())
            .ifPresent(agent -> tools.addAll(tools(Optional.of(agent))));
      }
      prepare(source, step.innerSteps(), true, seen, tools);
      step.loop()
          .flatMap(loop -> source.workflow().agent(loop.text("untilAgent")))
          .ifPresent(judge -> model("", Optional.of(judge)));
    }
  }

  Run run() {
    return run;
  }

  public Agents agents() {
    return agents;
  }

  public Coordinator coordinator() {
    return coordinator;
  }

  long concurrency() {
    return concurrency;
  }

  boolean asDocumented() {
    return run.analysis().asDocumented();
  }

  /** The text after the file on the command line. */
  public String userContext() {
    return userContext;
  }

  /** Upstream sends every request to the run's model; its docs let a step or an agent choose. */
  ModelChain model(String ofStep, Optional<Section> agent) {
    String own = !ofStep.isEmpty() ? ofStep : agent.map(keys -> keys.text("model")).orElse("");
    if (!asDocumented() || own.isEmpty()) {
      return model(modelName(run));
    }
    // A private server's model names say nothing of where it is.
    String server = named(run).orElse("").replaceFirst("^((compat|ollama|vllm)/)?.*", "$1");
    return model(own.contains("/") ? own : server + own);
  }

  private ModelChain model(String name) {
    return models.computeIfAbsent(name, agents::model);
  }

  List<Tool> tools(Optional<Section> agent) {
    List<String> refused = agent.map(keys -> keys.texts("disallowedTools")).orElse(List.of());
    return agents.tools(agent.map(keys -> keys.texts("tools")).orElse(List.of())).stream()
        .filter(tool -> !Permissions.covers(refused, tool.name()))
        .toList();
  }

  synchronized CelEvaluator evaluator() {
    if (evaluator == null) {
      evaluator = new CelEvaluator(ZenflowDialect.VARIABLES);
    }
    return evaluator;
  }
}
