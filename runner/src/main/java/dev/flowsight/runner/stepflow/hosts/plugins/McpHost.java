package dev.flowsight.runner.stepflow.hosts.plugins;

import dev.flowsight.runner.ai.mcp.McpServer;
import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.hosts.ComponentHost;
import dev.flowsight.runner.stepflow.hosts.WorkerLaunch;
import dev.flowsight.runner.stepflow.values.FlowResult;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.JsonFields;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A plugin of type {@code mcp}. Each tool is a component, whose result is the call's content. */
final class McpHost implements ComponentHost {
  private static final Object CONTENT =
      Json.object(
          "type",
          "array",
          "items",
          Json.object(
              "type",
              "object",
              "required",
              List.of("type"),
              "additionalProperties",
              true,
              "properties",
              Json.object("type", Map.of("type", "string"), "text", Map.of("type", "string"))));

  private final WorkerLaunch launch;
  private final Object failureCode;
  private volatile @Nullable McpServer server;

  McpHost(WorkerLaunch launch, Object failureCode) {
    this.launch = launch;
    this.failureCode = failureCode;
  }

  private synchronized McpServer started() throws ComponentError, InterruptedException {
    McpServer current = server;
    if (current == null || !current.isAlive()) {
      close();
      try {
        current =
            McpServer.start(
                launch.plugin(),
                launch.command(),
                launch.env(),
                launch.folder(),
                launch.children());
      } catch (IOException e) {
        throw ComponentError.unreachable(String.valueOf(e.getMessage()));
      }
      server = current;
    }
    return current;
  }

  @Override
  public List<Listing> components() throws ComponentError, InterruptedException {
    return started().tools().stream()
        .map(
            tool ->
                new Listing(
                    "/" + tool.name(),
                    "/" + tool.name(),
                    tool.description(),
                    tool.inputSchema(),
                    CONTENT))
        .toList();
  }

  /** As upstream, a tool that reports its own error still succeeds, with that report. */
  @Override
  public FlowResult execute(Call call) throws ComponentError, InterruptedException {
    McpServer current = started();
    String tool = call.component().substring(1);
    try {
      return new FlowResult.Success(current.call(tool, JsonFields.map(call.input())).content());
    } catch (IOException e) {
      if (!current.isAlive()) {
        throw ComponentError.unreachable(String.valueOf(e.getMessage()));
      }
      return new FlowResult.Failed(
          failureCode,
          "Tool '" + tool + "' execution failed",
          Json.object("stack", List.of(Json.object("error", e.getMessage()))));
    }
  }

  @Override
  public void close() {
    McpServer current = server;
    if (current != null) {
      current.close();
    }
  }
}
