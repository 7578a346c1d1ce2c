package dev.flowsight.runner.zenflow.commands;

import dev.flowsight.runner.DialectRuntime;
import dev.flowsight.runner.Flag;
import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.agents.Agent;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.ai.agents.Conversation;
import dev.flowsight.runner.ai.agents.Reply;
import dev.flowsight.runner.ai.tools.Parameters;
import dev.flowsight.runner.ai.tools.Permissions;
import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.ai.tools.ToolResult;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.StepSpec;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.runner.zenflow.hosts.ModelsAndTools;
import dev.flowsight.runner.zenflow.plan.SharedInstructions;
import dev.flowsight.runner.zenflow.plan.ZenflowOptions;
import dev.flowsight.typecheck.zenflow.keys.StarterWorkflows;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The {@code agent} verb: one conversation with the tools of a run, which may start others. */
public final class StandaloneAgent implements DialectRuntime {
  /** The workflow that stands for the conversation in events and traces. */
  public static final String WORKFLOW = StarterWorkflows.placeholder("agent", "agent");

  private static final int MOST_CHILDREN = 10;

  private final String prompt;

  public StandaloneAgent(String prompt) {
    this.prompt = prompt;
  }

  @Override
  public String dialect() {
    return ZenflowKeys.LANGUAGE;
  }

  @Override
  public List<Flag> flags() {
    return ZenflowOptions.sharedFlagsAnd(
        Flag.value("--max-turns", "N", "The most model calls of each agent. Default: 50."),
        Flag.value("--max-depth", "N", "How deep child agents may nest. Default: 3."),
        Flag.value("--max-concurrency", "N", "Accepted, but only a workflow has steps to limit."));
  }

  @Override
  public Outcome run(Run run) {
    ModelsAndTools host = new ModelsAndTools(run);
    Agents agents = host.agents();
    long turns = run.options().flags().number("--max-turns", 0).filter(n -> n > 0).orElse(50L);
    long depth = run.options().flags().number("--max-depth", 0).orElse(3L);
    if (run.options().flags().number("--max-concurrency", 1).isPresent()) {
      run.scope().note("--max-concurrency has no effect: an agent has no steps to limit");
    }
    Agent base = Agent.on(host.defaultModel()).maxTurns((int) Math.min(turns, 1_000_000));
    List<Tool> tools = agents.tools(List.of());
    agents.warnIfAllRefused(tools);
    Member root = new Member(agents, base, SharedInstructions.of(run), tools, 0, depth);
    StepResult result =
        run.scope().run(StepSpec.named("agent"), scope -> root.talk(scope, "", prompt));
    String answer = String.valueOf(result.valueOrThrow());
    return Outcome.completed(
            answer, answer.isEmpty() || answer.endsWith("\n") ? answer : answer + "\n")
        .withFields(agents.totals());
  }

  /** One agent of the tree. Its tools run on its own thread, so its lists need no locks. */
  private static final class Member {
    private final Agents agents;
    private final Agent base;
    private final SharedInstructions instructions;
    private final List<Tool> tools;
    private final int depth;
    private final long deepest;
    private final List<CompletableFuture<Object>> background = new ArrayList<>();
    private int children;

    Member(
        Agents agents,
        Agent base,
        SharedInstructions instructions,
        List<Tool> tools,
        int depth,
        long deepest) {
      this.agents = agents;
      this.base = base;
      this.instructions = instructions;
      this.tools = tools;
      this.depth = depth;
      this.deepest = deepest;
    }

    String talk(RunScope scope, String system, String task) {
      Agent agent =
          base.system(instructions.after(system))
              .tools(tools)
              .tools(List.of(spawner(scope)))
              .fields(Map.of("depth", (long) depth));
      Conversation conversation = agents.talk(scope, agent);
      Reply reply = conversation.say(task);
      while (!background.isEmpty() && reply.ending() != Reply.Ending.TURNS) {
        List<String> reports =
            background.stream().map(child -> String.valueOf(scope.await(child))).toList();
        background.clear();
        reply = conversation.say(String.join("\n\n", reports));
      }
      if (reply.ending() == Reply.Ending.TURNS) {
        scope.warn("stopped after " + reply.turns() + " turns; --max-turns allows more");
      }
      return reply.lastText();
    }

    private Tool spawner(RunScope scope) {
      Parameters parameters =
          new Parameters()
              .text("name", "A short name for the child.")
              .text("instructions", "Its task, with all that it needs to know.")
              .optional("prompt", "string", "Its system prompt.")
              .optional("tools", "array", "Those of your tools that it may use; all by default.")
              .optional(
                  "run_in_background", "boolean", "Go on at once; its answer comes after yours.");
      return Tool.inner(
          "agent",
          "Give a part of the work to a child agent with a context of its own, and get its answer.",
          parameters.schema(),
          arguments -> spawn(scope, arguments));
    }

    private ToolResult spawn(RunScope scope, Map<String, @Nullable Object> arguments)
        throws IOException {
      String name = Tool.text(arguments, "name").replaceAll("[^\\w-]", "");
      String task = Tool.text(arguments, "instructions");
      if (depth >= deepest) {
        return ToolResult.error("max agent depth " + deepest + " reached");
      } else if (children == MOST_CHILDREN) {
        return ToolResult.error("max children " + MOST_CHILDREN + " reached");
      }
      List<String> wanted =
          arguments.get("tools") instanceof List<?> names
              ? names.stream().map(String::valueOf).toList()
              : List.of();
      List<Tool> granted =
          tools.stream()
              .filter(tool -> wanted.isEmpty() || Permissions.covers(wanted, tool.name()))
              .toList();
      String system = arguments.get("prompt") instanceof String text ? text : "";
      Member child = new Member(agents, base, instructions, granted, depth + 1, deepest);
      StepSpec step = StepSpec.named((name.isEmpty() ? "agent" : name) + "-" + ++children);
      Supplier<ToolResult> job =
          () -> {
            StepResult result = scope.run(step, inner -> child.talk(inner, system, task));
            return result.completed()
                ? ToolResult.ok(String.valueOf(result.value()))
                : ToolResult.error("agent error: " + result.reason());
          };
      if (!Boolean.TRUE.equals(arguments.get("run_in_background"))) {
        return job.get();
      }
      background.add(scope.background(same -> "[" + step.id() + "]: " + job.get().text()));
      return ToolResult.ok(step.id() + " is running in the background");
    }
  }
}
