package dev.flowsight.runner.ai.agents;

import dev.flowsight.runner.ai.mcp.McpServer;
import dev.flowsight.runner.ai.mcp.McpSettings;
import dev.flowsight.runner.ai.models.Message;
import dev.flowsight.runner.ai.people.People;
import dev.flowsight.runner.ai.tools.FileTools;
import dev.flowsight.runner.ai.tools.PermissionGate;
import dev.flowsight.runner.ai.tools.Shell;
import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.ai.tools.ToolResult;
import dev.flowsight.runner.ai.tools.Workdir;
import dev.flowsight.runner.events.Secrets;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The tools that reach outside in one run, and the making of any tool call. */
final class Toolbox {
  private final RunScope run;
  private final AgentOptions options;
  private final Map<String, String> env;
  private final Secrets secrets;
  private final PermissionGate gate;
  private final List<Tool> added = new ArrayList<>();
  private @Nullable Path mcpConfig;
  private @Nullable List<Tool> all;

  Toolbox(
      RunScope run, AgentOptions options, Map<String, String> env, Secrets secrets, People people) {
    this.run = run;
    this.options = options;
    this.env = env;
    this.secrets = secrets;
    this.gate = new PermissionGate(options.permissions(), people);
    this.mcpConfig = options.mcpConfig();
  }

  synchronized void defaultMcpConfig(Path file) {
    if (mcpConfig == null && Files.isRegularFile(file)) {
      mcpConfig = file;
    }
  }

  synchronized void add(Tool tool) {
    added.add(tool);
  }

  /** Starts the MCP servers on first use, but never in a run with mocks. */
  synchronized List<Tool> all() {
    if (all == null) {
      try {
        Workdir workdir = new Workdir(options.workdir());
        List<Tool> tools = new ArrayList<>(List.of(new Shell(workdir, env, run.children()).tool()));
        tools.addAll(new FileTools(workdir).all());
        tools.addAll(added);
        if (mcpConfig != null && !options.noMcp() && !run.mocking()) {
          for (McpSettings.Launch launch : McpSettings.read(mcpConfig, env)) {
            tools.addAll(start(launch, workdir));
          }
        }
        all = List.copyOf(tools);
      } catch (IOException | InterruptedException e) {
        throw new Refusal(Agents.failure(run, e).message());
      }
    }
    return all;
  }

  private List<Tool> start(McpSettings.Launch launch, Workdir workdir)
      throws IOException, InterruptedException {
    secrets.addNamed("mcp." + launch.name(), launch.env());
    secrets.addNamed("mcp." + launch.name(), launch.headers());
    run.note("opening the MCP server " + launch.name());
    McpServer server = run.own(launch.open(env, workdir.root(), run.children()));
    List<Tool> tools = new ArrayList<>();
    for (McpServer.Listed listed : server.tools()) {
      // Providers allow only these characters in a tool's name.
      String name = (launch.name() + "__" + listed.name()).replaceAll("[^\\w-]", "_");
      Tool.Action action =
          arguments -> {
            McpServer.Outcome outcome = server.call(listed.name(), arguments);
            return new ToolResult(outcome.text(), outcome.failed(), false);
          };
      tools.add(
          new Tool(name, listed.description(), listed.inputSchema(), Tool.Reach.OUTSIDE, action));
    }
    return tools;
  }

  boolean alwaysRefuses(Tool tool) {
    return gate.alwaysRefuses(tool.name());
  }

  /** Whatever goes wrong with the call itself is a result, which the model may act on. */
  ToolResult call(
      RunScope step,
      List<Tool> offered,
      Message.ToolCall call,
      String history,
      Map<String, ?> fields)
      throws Exception {
    Tool tool = offered.stream().filter(t -> t.name().equals(call.name())).findFirst().orElse(null);
    if (tool == null || tool.reach() == Tool.Reach.INNER) {
      return announced(step, tool, call, fields);
    }
    Object kept =
        step.once(
            List.of(history, call.toString()),
            same -> {
              ToolResult result = announced(step, tool, call, fields);
              return List.of(result.text(), result.failed(), result.ends());
            });
    List<?> parts = (List<?>) Objects.requireNonNull(kept);
    return new ToolResult((String) parts.get(0), (Boolean) parts.get(1), (Boolean) parts.get(2));
  }

  private ToolResult announced(
      RunScope step, @Nullable Tool tool, Message.ToolCall call, Map<String, ?> more)
      throws InterruptedException {
    var fields = Json.object("phase", "start", "tool_name", call.name(), "tool_call_id", call.id());
    fields.put("input", call.parsedArguments().map(Object.class::cast).orElse(call.arguments()));
    fields.putAll(more);
    step.emit(Agents.TOOL_CALL, fields);
    long started = System.nanoTime();
    ToolResult result =
        tool == null
            ? ToolResult.error("there is no tool named \"" + call.name() + "\"")
            : perform(step, tool, call);
    fields.put("phase", "end");
    fields.put("durationMs", (System.nanoTime() - started) / 1_000_000);
    fields.put(result.failed() ? "error" : "output", result.text());
    step.emit(Agents.TOOL_CALL, fields);
    return result;
  }

  private ToolResult perform(RunScope step, Tool tool, Message.ToolCall call)
      throws InterruptedException {
    Optional<Map<String, @Nullable Object>> arguments = call.parsedArguments();
    if (arguments.isEmpty()) {
      return ToolResult.error("the arguments are not a JSON object");
    }
    if (tool.reach() == Tool.Reach.OUTSIDE) {
      if (step.mocking()) {
        return ToolResult.ok(MockModel.TEXT);
      }
      String shown = secrets.mask(Json.compact(arguments.get()));
      Optional<String> refusal = gate.refusal(step.stepId(), tool.name(), shown);
      if (refusal.isPresent()) {
        step.warn(refusal.get());
        return ToolResult.error(refusal.get());
      }
    }
    try {
      return tool.action().call(arguments.get());
    } catch (IOException e) {
      step.check();
      return ToolResult.error(RunFailure.of(e).message());
    }
  }
}
