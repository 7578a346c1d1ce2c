package dev.flowsight.runner.jigspec.hosts;

import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.agents.Agent;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.ai.agents.Reply;
import dev.flowsight.runner.ai.models.ModelChain;
import dev.flowsight.runner.ai.models.Retries;
import dev.flowsight.runner.ai.models.Sampling;
import dev.flowsight.runner.ai.tools.Parameters;
import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.ai.tools.ToolResult;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.jigspec.plan.JigSpecOptions;
import dev.flowsight.runner.jigspec.values.StepProducts;
import dev.flowsight.runner.jigspec.values.TemplateValues;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.jigspec.syntax.AiSettings;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecConfig;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecConfig.Numeric;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.jigspec.syntax.ShorthandSchemas;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code ai}: one prompt, an agent with tools, or the extraction of structured data. */
final class AiAction {
  private static final String REQUEST_APPROVAL = "requestApproval";
  private static final int DEFAULT_ROUNDS = 10;

  private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);

  private static final Map<String, String> TOOL_NAMES =
      Map.of(
          "Read",
          "read",
          "file_read",
          "read",
          "Write",
          "write",
          "file_write",
          "write",
          "Glob",
          "glob",
          "Grep",
          "grep",
          "Bash",
          "bash");

  private final Run run;
  private final JigSpecOptions options;
  private final Agents agents;
  private final DataExtraction extraction;

  AiAction(Run run, JigSpecOptions options) {
    this.options = options;
    this.run = run;
    this.agents = Agents.of(run);
    this.extraction = new DataExtraction(agents);
  }

  /** Refuses a missing model or key now, and warns of tools that will not work. */
  void prepare(List<JigSpecStep> steps, JigSpecConfig common) {
    List<Tool> offered = new ArrayList<>();
    for (JigSpecStep step : steps) {
      // What depends on another step's output can only be looked at later.
      JigSpecConfig config = common.overriddenAsWritten(step);
      if (!TemplateValues.asText(config.model()).contains("{{")) {
        try {
          model(config);
        } catch (Refusal e) {
          throw e.at(run.at(step.node().span()));
        }
      }
      Node own = step.ai().tools();
      for (String name : toolNames(own == null ? null : PlainValues.of(own), config)) {
        List<Tool> found = outsideTools(name);
        if (found.isEmpty() && !name.equals(REQUEST_APPROVAL) && !name.contains("{{")) {
          run.scope()
              .warn("there is no tool named " + Spelling.quote(name) + ", so it is left out");
        }
        offered.addAll(found);
      }
    }
    agents.warnIfAllRefused(offered);
  }

  StepProducts run(RunScope scope, JigSpecStep step, TemplateValues templates) {
    AiSettings settings = step.ai();
    JigSpecConfig config = templates.config();
    List<Tool> tools = new ArrayList<>();
    for (String name : toolNames(templates.value(settings.tools()), config)) {
      tools.addAll(name.equals(REQUEST_APPROVAL) ? List.of(approval(scope)) : outsideTools(name));
    }
    Numeric rounds = new Numeric(AiSettings.MAX_ROUNDS, templates.value(settings.maxRounds()));
    Agent agent =
        Agent.on(model(config))
            .tools(tools)
            .maxTurns(Objects.requireNonNullElse(count(rounds), DEFAULT_ROUNDS))
            .sampling(sampling(config))
            .retries(new Retries(retries(config), FIRST_PAUSE));
    String prompt = templates.text(settings.prompt());
    Map<String, @Nullable Object> input = templates.map(step.input());
    if (!input.isEmpty()) {
      prompt += "\n\nInput:\n" + run.secrets().mask(Json.pretty(input));
    }
    scope.emit(Event.STEP_INPUT, Json.object("input", prompt));
    if (settings.outputSchema() instanceof Mapping schema) {
      Object data = extraction.extractAny(scope, agent, prompt, ShorthandSchemas.ofOutput(schema));
      String json = Json.pretty(data);
      var fields = Json.object("data", data, "text", json);
      return new StepProducts(fields, Map.of("result.json", json), scope.mocking());
    }
    if (templates.value(settings.categories()) instanceof List<?> categories) {
      var choice = Json.object("category", Json.object("type", "string", "enum", categories));
      var one =
          Json.object("type", "object", "properties", choice, "required", List.of("category"));
      String category =
          TemplateValues.asText(
              extraction.extractObject(scope, agent, prompt, one).get("category"));
      var fields = Json.object("category", category, "text", category);
      return new StepProducts(fields, Map.of("result.md", category), false);
    }
    String text = answer(scope, agent, prompt);
    return new StepProducts(Json.object("text", text), Map.of("result.md", text), false);
  }

  private String answer(RunScope scope, Agent agent, String prompt) {
    Reply reply = agents.talk(scope, agent).say(prompt);
    boolean cutShort = reply.ending() == Reply.Ending.TURNS;
    String limit = "the agent was still calling tools after " + reply.turns() + " rounds";
    if (reply.lastText().isBlank()) {
      throw new RunFailure(
          cutShort ? limit + "; raise max_attempts" : "the model's answer is empty");
    }
    if (cutShort) {
      scope.warn(limit + ", so its last words stand as the answer");
    }
    return reply.lastText();
  }

  private Tool approval(RunScope scope) {
    return Tool.inner(
        REQUEST_APPROVAL,
        "Pause and ask a person to approve what you are about to do.",
        new Parameters().text("message", "What the person is to decide").schema(),
        arguments -> {
          String message = Tool.text(arguments, "message");
          return ToolResult.ok(Json.compact(HumanActions.approval(agents, scope, message, null)));
        });
  }

  private ModelChain model(JigSpecConfig config) {
    String name = options.model().orElse(TemplateValues.asText(config.model()));
    if (name.isEmpty() && !run.mocking()) {
      throw new Refusal("this step has no model; set config.model, or use --model PROVIDER/NAME");
    }
    return agents.model(name.isEmpty() ? "mock" : name);
  }

  private List<Tool> outsideTools(String name) {
    return agents.tools(List.of(TOOL_NAMES.getOrDefault(name, name)));
  }

  private static List<String> toolNames(@Nullable Object own, JigSpecConfig config) {
    return (own != null ? own : config.tools()) instanceof List<?> names
        ? names.stream().map(TemplateValues::asText).toList()
        : List.of();
  }

  private int retries(JigSpecConfig config) {
    Integer attempts = count(config.maxAttempts());
    return attempts != null
        ? attempts - 1
        : Objects.requireNonNullElse(agents.options().maxRetries(), 0);
  }

  private static Sampling sampling(JigSpecConfig config) {
    return new Sampling(number(config.temperature()), null, count(config.maxTokens()));
  }

  private static @Nullable Integer count(Numeric setting) {
    Double number = number(setting);
    return number == null ? null : Integer.valueOf(Math.max(1, number.intValue()));
  }

  private static @Nullable Double number(Numeric setting) {
    Object value = setting.value();
    try {
      return value == null ? null : Double.valueOf(value.toString());
    } catch (NumberFormatException e) {
      throw new RunFailure(setting.key() + " must be a number, not " + Json.compact(value));
    }
  }
}
