package dev.flowsight.runner.stepflow.hosts.jsonrpc;

import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.hosts.ComponentHost;
import dev.flowsight.runner.stepflow.hosts.RunServices;
import dev.flowsight.runner.stepflow.hosts.WorkerLaunch;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.stepflow.values.FlowResult;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.JsonFields;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A plugin of type {@code stepflow}. A server that died is started again by the next call. */
public final class JsonRpcHost implements ComponentHost {
  private static final Duration GREETING_LIMIT = Duration.ofSeconds(120);

  private interface Connector {
    JsonRpcTransport connect() throws ComponentError;
  }

  private final String plugin;
  private final Connector connector;
  private final AtomicLong requests = new AtomicLong();
  private volatile @Nullable JsonRpcTransport transport;
  private boolean greeted;

  private JsonRpcHost(String plugin, Connector connector) {
    this.plugin = plugin;
    this.connector = connector;
  }

  public static ComponentHost stdio(WorkerLaunch launch, RunServices services) {
    return new JsonRpcHost(launch.plugin(), () -> new JsonRpcOverStdio(launch, services));
  }

  public static ComponentHost http(String plugin, String url, RunServices services) {
    return new JsonRpcHost(plugin, () -> new JsonRpcOverHttp(plugin, url, services));
  }

  private synchronized JsonRpcTransport connected() throws ComponentError, InterruptedException {
    JsonRpcTransport current = transport;
    if (current == null || !current.isOpen() || !greeted) {
      close();
      greeted = false;
      current = connector.connect();
      transport = current;
      call(current, "initialize", Json.object("runtime_protocol_version", 1), GREETING_LIMIT);
      current.notify(Json.object("jsonrpc", "2.0", "method", "initialized", "params", Map.of()));
      greeted = true;
    }
    return current;
  }

  private Map<String, Object> call(
      JsonRpcTransport to, String method, Object params, Duration limit)
      throws ComponentError, InterruptedException {
    String id = "flowsight-" + requests.incrementAndGet();
    Map<String, Object> answer =
        to.request(
            Json.object("jsonrpc", "2.0", "id", id, "method", method, "params", params), limit);
    if (answer.get("error") != null) {
      Map<String, Object> error = JsonFields.map(answer.get("error"));
      boolean invalid = JsonFields.number(error.get("code"), 0) == -32002;
      throw new ComponentError(
          invalid ? ErrorCode.INVALID_INPUT : ErrorCode.COMPONENT_FAILED,
          JsonFields.text(error.get("message")) + " (code " + error.get("code") + ")");
    }
    return JsonFields.map(answer.get("result"));
  }

  @Override
  public List<Listing> components() throws ComponentError, InterruptedException {
    List<Listing> listings = new ArrayList<>();
    var result = call(connected(), "components/list", Map.of(), GREETING_LIMIT);
    for (Object item : JsonFields.list(result.get("components"))) {
      Map<String, Object> info = JsonFields.map(item);
      String name = JsonFields.text(info.get("component"));
      listings.add(
          new Listing(
              name,
              name.startsWith("/") ? name : "/" + name,
              JsonFields.text(info.get("description")),
              info.get("input_schema"),
              info.get("output_schema")));
    }
    return listings;
  }

  @Override
  public FlowResult execute(Call call) throws ComponentError, InterruptedException {
    Map<String, Object> params = Json.object("component", call.component(), "input", call.input());
    params.put("attempt", call.attempt());
    params.put(
        "observability",
        Json.object("run_id", call.runId(), "flow_id", call.flowId(), "step_id", call.stepId()));
    var result = call(connected(), "components/execute", params, ComponentError.NO_LIMIT);
    if (!result.containsKey("output")) {
      throw new ComponentError(
          ErrorCode.WORKER_ERROR, "plugin \"" + plugin + "\" answered with no \"output\"");
    }
    return new FlowResult.Success(result.get("output"));
  }

  @Override
  public void close() {
    JsonRpcTransport current = transport;
    if (current != null) {
      current.close();
    }
  }
}
