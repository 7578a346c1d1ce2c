package dev.flowsight.runner.ai.agents;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.ai.models.Endpoint;
import dev.flowsight.runner.ai.models.Message;
import dev.flowsight.runner.ai.models.ModelChain;
import dev.flowsight.runner.ai.models.ModelException;
import dev.flowsight.runner.ai.models.ModelNames;
import dev.flowsight.runner.ai.models.Retries;
import dev.flowsight.runner.ai.models.Tokens;
import dev.flowsight.runner.ai.people.NobodyToAsk;
import dev.flowsight.runner.ai.people.People;
import dev.flowsight.runner.ai.people.Question;
import dev.flowsight.runner.ai.tools.Permissions;
import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.ai.tools.ToolResult;
import dev.flowsight.runner.events.Secrets;
import dev.flowsight.runner.mocks.Mock;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import java.net.URI;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** What the steps of one run share to talk to models, use tools and ask people. */
public final class Agents {
  public static final String AGENT_TURN = "agent_turn";
  public static final String TOOL_CALL = "tool_call";

  /** A step waits for a person, from {@code phase} "asked" until "answered" or "timeout". */
  public static final String QUESTION = "question";

  private static final int SHORTEST_KEY = 8;

  private final RunScope run;
  private final AgentOptions options;
  private final Map<String, String> env;
  private final Secrets secrets;
  private final People people;
  private final Toolbox toolbox;
  private final Map<String, Tokens> tokens = new ConcurrentHashMap<>();

  private Agents(
      RunScope run, AgentOptions options, Map<String, String> env, Secrets secrets, People people) {
    this.run = run;
    this.options = options;
    this.env = env;
    this.secrets = secrets;
    this.people = people;
    this.toolbox = new Toolbox(run, options, env, secrets, people);
  }

  /** The run's one instance. It refuses flags that contradict each other. */
  public static Agents of(Run run) {
    RunOptions options = run.options();
    return run.shared(
        Agents.class,
        () ->
            new Agents(
                run.scope(),
                AgentOptions.of(options),
                options.environment(),
                run.secrets(),
                options.attached(People.class).orElseGet(People::new)));
  }

  public AgentOptions options() {
    return options;
  }

  /**
   * A model by its {@code PROVIDER/NAME}. Call it before the first step, so that a missing key
   * refuses the run. With mocks any name will do.
   */
  public ModelChain model(String name) {
    if (run.mocking()) {
      return ModelChain.named(name.substring(name.indexOf('/') + 1));
    }
    try {
      return ModelChain.of(new ModelNames(env).withFallbacks(name), env);
    } catch (ModelException e) {
      throw new Refusal(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Shows where an address from the workflow sends a key, and refuses the run unless the place is
   * the provider's own, this machine, or one that the user agrees to.
   */
  public void admit(Endpoint endpoint, String keyVariable) {
    if (endpoint.key().isEmpty()) {
      run.note("prompts go to " + endpoint.origin() + ", without a key");
      return;
    }
    // A short one is a placeholder such as "ollama", and masking it would spoil ordinary text.
    if (endpoint.key().length() >= SHORTEST_KEY) {
      secrets.add(keyVariable, endpoint.key());
    }
    String sends = "this workflow sends the key in " + keyVariable + " to " + endpoint.origin();
    String host = URI.create(endpoint.origin()).getHost();
    if (endpoint.isTrusted() || options.trustedHosts().stream().anyMatch(host::equalsIgnoreCase)) {
      run.note(sends);
      return;
    }
    String doubt = sends + ", which is neither the provider's own address nor this machine";
    if (!people.arePresent()) {
      throw new Refusal(doubt + "; to agree, run it on a terminal or add --trust-host " + host);
    }
    try {
      Object answer =
          run.within(
              null, same -> people.ask(Question.of("", Question.Kind.PERMISSION, doubt)).get());
      if (List.of(Question.REJECT).equals(answer)) {
        throw new Refusal("the key in " + keyVariable + " was not sent to " + endpoint.origin());
      }
    } catch (Exception e) {
      throw new Refusal(failure(run, e).message());
    }
  }

  /** Uses this file of MCP servers if it exists and the command line names none. */
  public void defaultMcpConfig(Path file) {
    toolbox.defaultMcpConfig(file);
  }

  /** Adds a tool of the language's own to those of the run. Call it before any is asked for. */
  public void addTool(Tool tool) {
    toolbox.add(tool);
  }

  /** The tools with these names, or all for none. An MCP server's name stands for its tools. */
  public List<Tool> tools(Collection<String> names) {
    return toolbox.all().stream()
        .filter(tool -> names.isEmpty() || Permissions.covers(names, tool.name()))
        .toList();
  }

  /** Call it before the first step, with every tool that the workflow's agents will be given. */
  public void warnIfAllRefused(Collection<Tool> tools) {
    List<Tool> gated = tools.stream().filter(tool -> tool.reach() == Tool.Reach.OUTSIDE).toList();
    if (!run.mocking() && !gated.isEmpty() && gated.stream().allMatch(toolbox::alwaysRefuses)) {
      String names = gated.stream().map(Tool::name).distinct().collect(Collectors.joining(","));
      run.warn(
          "every tool call will be refused: no flag allows one, and none will be asked about;"
              + " use --allow "
              + names
              + ", or --sandbox for the file tools alone");
    }
  }

  public Conversation talk(RunScope step, Agent agent) {
    return new Conversation(this, step, agent);
  }

  /** Calls a tool with no model, under the same permissions. With mocks, plays the step's entry. */
  public ToolResult call(RunScope step, String tool, Map<String, ?> arguments) {
    try {
      if (step.mocking()) {
        Mock mock = step.mock();
        Object output = step.play(mock, Type.UNKNOWN);
        String text = output instanceof String given ? given : Json.compact(output);
        return ToolResult.ok(mock.hasOutput() ? text : MockModel.TEXT);
      }
      var call = new Message.ToolCall(step.stepId(), tool, Json.compact(arguments));
      return toolbox.call(step, toolbox.all(), call, "", Map.of());
    } catch (Exception e) {
      throw failure(step, e);
    }
  }

  public boolean canAsk() {
    return run.mocking() || people.arePresent();
  }

  /**
   * Asks a person, once even if the run is resumed; with mocks, the mock file answers.
   *
   * @return empty if the question timed out
   */
  public Optional<List<String>> ask(RunScope step, Question question) {
    try {
      Mock mock = step.mocking() ? step.mock() : Mock.NONE;
      Object kept =
          step.once(
              List.of(question.kind().name(), question.text(), question.choices(), mock.fields()),
              same -> answer(step, question, mock).orElse(null));
      return kept instanceof List<?> answer
          ? Optional.of(answer.stream().map(String::valueOf).toList())
          : Optional.empty();
    } catch (Exception e) {
      throw failure(step, e);
    }
  }

  private Optional<List<String>> answer(RunScope step, Question question, Mock mock)
      throws InterruptedException {
    String text = secrets.mask(question.text());
    step.emit(QUESTION, Json.object("phase", "asked", "text", text, "choices", question.choices()));
    Optional<List<String>> answer;
    if (step.mocking()) {
      step.play(mock, Type.UNKNOWN);
      answer = MockPerson.answer(mock, question);
    } else {
      answer =
          people.ask(
              new Question(
                  question.step(), question.kind(), text, question.choices(), question.timeout()));
    }
    String phase = answer.isPresent() ? "answered" : "timeout";
    step.emit(QUESTION, Json.object("phase", phase, "answer", answer.orElse(List.of())));
    return answer;
  }

  /** What all model calls of the run have used so far. */
  private Tokens tokens() {
    return tokens.values().stream().reduce(Tokens.NONE, Tokens::plus);
  }

  /** The field that a run's outcome gains if it has used tokens. */
  public Map<String, Object> totals() {
    return tokens().total() == 0 ? Map.of() : Map.of("tokens", tokens().toValue());
  }

  void count(RunScope step, Tokens used) {
    if (used.total() > 0) {
      step.report("tokens", tokens.merge(step.stepId(), used, Tokens::plus).toValue());
    }
  }

  Retries retries(Agent agent) {
    Integer flag = options.maxRetries();
    return Objects.requireNonNullElse(
        agent.retries(),
        flag == null ? Retries.DEFAULT : new Retries(flag, Retries.DEFAULT.firstPause()));
  }

  Toolbox toolbox() {
    return toolbox;
  }

  static RunFailure failure(RunScope scope, Exception thrown) {
    scope.check();
    if (thrown instanceof ModelException fault && fault.isPermanent()) {
      return new RunFailure(String.valueOf(fault.getMessage()), fault).permanent();
    }
    return thrown instanceof ModelException || thrown instanceof NobodyToAsk
        ? new RunFailure(String.valueOf(thrown.getMessage()), thrown)
        : RunFailure.of(thrown);
  }
}
