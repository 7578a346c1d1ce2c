package dev.flowsight.runner.jigspec.hosts;

import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.agents.Agent;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.ai.agents.Conversation;
import dev.flowsight.runner.ai.agents.Reply;
import dev.flowsight.runner.ai.models.ModelChain;
import dev.flowsight.runner.ai.models.Retries;
import dev.flowsight.runner.ai.models.Sampling;
import dev.flowsight.runner.ai.tools.Parameters;
import dev.flowsight.runner.ai.tools.SubmitResult;
import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.ai.tools.ToolResult;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.jigspec.values.StepProducts;
import dev.flowsight.runner.jigspec.values.TemplateValues;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.jigspec.syntax.ShorthandSchemas;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.schemas.SchemaValidator;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code ai}: one prompt, an agent with tools, or the extraction of structured data. */
public final class AiAction {
  private static final String REQUEST_APPROVAL = "requestApproval";
  private static final int DEFAULT_ROUNDS = 10;
  private static final int EXTRACTION_TRIES = 3;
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
  private final Agents agents;

  public AiAction(Run run) {
    this.run = run;
    this.agents = Agents.of(run);
  }

  /** Refuses a missing model or key now, and warns of tools that will not work. */
  public void prepare(List<Node> steps, TemplateValues references) {
    List<Tool> offered = new ArrayList<>();
    for (Node step : steps) {
      // What depends on another step's output can only be looked at later.
      Map<String, @Nullable Object> config = new LinkedHashMap<>(references.config());
      step.entries("config")
          .forEach(entry -> config.put(entry.name(), PlainValues.of(entry.value())));
      if (!TemplateValues.asText(config.get("model")).contains("{{")) {
        try {
          model(config);
        } catch (Refusal e) {
          throw e.at(run.at(step.span()));
        }
      }
      for (String name : toolNames(step.get("tools").map(PlainValues::of).orElse(null), config)) {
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

  public StepProducts run(RunScope scope, Node step, TemplateValues references) {
    Map<String, @Nullable Object> config = references.config();
    List<Tool> tools = new ArrayList<>();
    for (String name : toolNames(step.get("tools").map(references::value).orElse(null), config)) {
      tools.addAll(name.equals(REQUEST_APPROVAL) ? List.of(approval(scope)) : outsideTools(name));
    }
    Object rounds = step.get("max_attempts").map(references::value).orElse(null);
    Agent agent =
        Agent.on(model(config))
            .tools(tools)
            .maxTurns(Objects.requireNonNullElse(count(rounds, "max_attempts"), DEFAULT_ROUNDS))
            .sampling(sampling(config))
            .retries(new Retries(retries(config), FIRST_PAUSE));
    String prompt = references.text(step, "prompt");
    Map<String, @Nullable Object> input = references.map(step, "input");
    if (!input.isEmpty()) {
      prompt += "\n\nInput:\n" + run.secrets().mask(Json.pretty(input));
    }
    scope.emit(Event.STEP_INPUT, Json.object("input", prompt));
    Optional<Node> schema = step.get("output_schema").filter(Mapping.class::isInstance);
    if (schema.isPresent()) {
      Object data = extractAny(scope, agent, prompt, ShorthandSchemas.ofOutput(schema.get()));
      String json = Json.pretty(data);
      var fields = Json.object("data", data, "text", json);
      return new StepProducts(fields, Map.of("result.json", json), scope.mocking());
    }
    if (step.get("categories").map(references::value).orElse(null) instanceof List<?> categories) {
      var choice = Json.object("category", Json.object("type", "string", "enum", categories));
      var one =
          Json.object("type", "object", "properties", choice, "required", List.of("category"));
      String category = TemplateValues.asText(extract(scope, agent, prompt, one).get("category"));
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

  /** A tool's arguments are named, so a list or a free-form object travels inside one. */
  private @Nullable Object extractAny(RunScope scope, Agent agent, String prompt, Object schema) {
    Map<String, @Nullable Object> root = Json.members((Map<?, ?>) schema);
    if (root.containsKey("properties")) {
      return extract(scope, agent, prompt, root);
    }
    var wrapper = Json.object("type", "object", "properties", Map.of("data", root));
    wrapper.put("required", List.of("data"));
    for (String key : List.of("$defs", "definitions")) {
      if (root.containsKey(key)) {
        wrapper.put(key, root.remove(key));
      }
    }
    return extract(scope, agent, prompt, wrapper).get("data");
  }

  private Map<String, @Nullable Object> extract(
      RunScope scope, Agent agent, String prompt, Map<String, ?> schema) {
    SchemaValidator validator = SchemaValidator.of(schema);
    AtomicReference<String> problem = new AtomicReference<>("the model gave no structured result");
    SubmitResult submit =
        new SubmitResult(
            schema,
            data -> {
              String faults =
                  validator.validate(data).stream()
                      .map(Object::toString)
                      .collect(Collectors.joining("; "));
              problem.set("the model's data does not fit output_schema: " + faults);
              return Optional.of(faults).filter(text -> !text.isEmpty());
            });
    Conversation talk = agents.talk(scope, agent.tools(List.of(submit.tool())));
    if (agent.tools().isEmpty()) {
      talk.require(submit.tool(), prompt, EXTRACTION_TRIES);
    } else if (talk.say(prompt).ending() != Reply.Ending.TOOL) {
      talk.require(submit.tool(), "Now hand in the result.", EXTRACTION_TRIES);
    }
    return submit.value().orElseThrow(() -> new RunFailure(String.valueOf(problem.get())));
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

  private ModelChain model(Map<String, @Nullable Object> config) {
    String name = run.options().model().orElse(TemplateValues.asText(config.get("model")));
    if (name.isEmpty() && !run.mocking()) {
      throw new Refusal("this step has no model; set config.model, or use --model PROVIDER/NAME");
    }
    return agents.model(name.isEmpty() ? "mock" : name);
  }

  private List<Tool> outsideTools(String name) {
    return agents.tools(List.of(TOOL_NAMES.getOrDefault(name, name)));
  }

  private static List<String> toolNames(
      @Nullable Object own, Map<String, @Nullable Object> config) {
    return (own != null ? own : config.get("tools")) instanceof List<?> names
        ? names.stream().map(TemplateValues::asText).toList()
        : List.of();
  }

  private int retries(Map<String, @Nullable Object> config) {
    Integer attempts = count(config.get("max_attempts"), "max_attempts");
    return attempts != null
        ? attempts - 1
        : Objects.requireNonNullElse(agents.options().maxRetries(), 0);
  }

  private static Sampling sampling(Map<String, @Nullable Object> config) {
    return new Sampling(
        number(config.get("temperature"), "temperature"),
        null,
        count(config.get("max_tokens"), "max_tokens"));
  }

  private static @Nullable Integer count(@Nullable Object value, String key) {
    Double number = number(value, key);
    return number == null ? null : Integer.valueOf(Math.max(1, number.intValue()));
  }

  private static @Nullable Double number(@Nullable Object value, String key) {
    try {
      return value == null ? null : Double.valueOf(value.toString());
    } catch (NumberFormatException e) {
      throw new RunFailure(key + " must be a number, not " + Json.compact(value));
    }
  }
}
