package dev.flowsight.runner.stepflow.hosts.grpc;

import dev.flowsight.parser.stepflow.PathPattern;
import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.hosts.ComponentHost;
import dev.flowsight.runner.stepflow.hosts.RunServices;
import dev.flowsight.runner.stepflow.hosts.WorkerLaunch;
import dev.flowsight.runner.stepflow.hosts.WorkerProcess;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.stepflow.values.FlowResult;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.JsonFields;
import dev.flowsight.typecheck.values.SerdeJson;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A plugin of type {@code grpc}: flowsight listens on loopback and the worker dials in. */
public final class GrpcHost implements ComponentHost {
  /** Where a worker dials unless it is told otherwise. */
  private static final int USUAL_PORT = 7837;

  /** The config's keys. A launch with no command waits for a worker that someone else starts. */
  public record Settings(
      WorkerLaunch launch, String queue, Duration queueLimit, Duration runLimit) {}

  private final Settings settings;
  private final RunServices services;
  private volatile @Nullable WorkerServer server;
  private volatile @Nullable WorkerProcess worker;

  private volatile @Nullable List<Listing> offers;

  public GrpcHost(Settings settings, RunServices services) {
    this.settings = settings;
    this.services = services;
  }

  private synchronized WorkerServer started() throws ComponentError {
    WorkerServer current = server == null ? listen() : server;
    server = current;
    if (!settings.launch().command().isEmpty() && (worker == null || !worker.isAlive())) {
      TaskQueue queue = current.queue(settings.queue());
      queue.reopen();
      WorkerProcess fresh = new WorkerProcess(settings.launch().with(variables(current)), services);
      worker = fresh;

      fresh.readOutput(fresh::log, () -> {});
      fresh.onExit(
          () -> {
            ComponentError why = fresh.death();
            synchronized (this) {
              if (worker == fresh) {
                queue.fail(why);
              }
            }
          });
    }
    return current;
  }

  private Map<String, String> variables(WorkerServer on) {
    Map<String, String> variables = new LinkedHashMap<>();
    variables.put("STEPFLOW_TRANSPORT", "grpc");
    variables.put("STEPFLOW_QUEUE_NAME", settings.queue());
    variables.put("STEPFLOW_TASKS_URL", on.address());
    variables.put("STEPFLOW_BLOB_URL", on.address());
    return variables;
  }

  private WorkerServer listen() throws ComponentError {
    try {
      if (!settings.launch().command().isEmpty()) {
        return new WorkerServer(0, services);
      }
      WorkerServer open;
      try {
        open = new WorkerServer(USUAL_PORT, services);
      } catch (IOException taken) {
        open = new WorkerServer(0, services);
      }
      StringJoiner words = new StringJoiner(" ");
      variables(open).forEach((name, value) -> words.add(name + "=" + value));
      services.note(
          "plugin \"" + settings.launch().plugin() + "\" waits for a worker started with " + words);
      return open;
    } catch (IOException e) {
      throw ComponentError.unreachable("cannot listen on loopback: " + e.getMessage());
    }
  }

  private Map<String, Object> run(String kind, Object task, String runId)
      throws ComponentError, InterruptedException {
    WorkerServer on = started();
    WorkerProcess serving = worker;
    Map<String, Object> assignment = Json.object(kind, task, "heartbeat_interval_secs", 1);
    assignment.put(
        "context", Json.object("orchestrator_service_url", on.address(), "root_run_id", runId));
    try {
      return on.queue(settings.queue()).run(assignment, settings.queueLimit(), settings.runLimit());
    } catch (ComponentError e) {
      if (e.code() == ErrorCode.UNREACHABLE
          && SerdeJson.write(task).length() > WorkerProtocol.MESSAGE_LIMIT) {
        throw new ComponentError(
            ErrorCode.WORKER_ERROR,
            e.reason() + "; the input is over 4 MiB, which stepflow-py does not accept");
      }
      // The stream breaks a moment before the exit code is known, and the code says more.
      throw e.code() == ErrorCode.UNREACHABLE && serving != null ? serving.death() : e;
    }
  }

  @Override
  public List<Listing> components() throws ComponentError, InterruptedException {
    List<Listing> known = offers;
    if (known == null) {
      known = new ArrayList<>();
      var answer = JsonFields.map(run("list_components", Map.of(), "").get("list_components"));
      for (Object item : JsonFields.list(answer.get("components"))) {
        Map<String, Object> info = JsonFields.map(item);
        known.add(
            new Listing(
                JsonFields.text(info.get("component_id")),
                JsonFields.text(info.get("path")),
                JsonFields.text(info.get("description")),
                schema(info.get("input_schema")),
                schema(info.get("output_schema"))));
      }
      offers = known;
    }
    return known;
  }

  private static @Nullable Object schema(@Nullable Object text) {
    try {
      return SerdeJson.read(JsonFields.text(text));
    } catch (IOException absent) {
      return null;
    }
  }

  @Override
  public FlowResult execute(Call call) throws ComponentError, InterruptedException {
    List<Listing> known = components();
    PathPattern.Match match =
        PathPattern.best(known.stream().map(Listing::path).toList(), call.component())
            .orElseThrow(
                () ->
                    new ComponentError(
                        ErrorCode.COMPONENT_NOT_FOUND,
                        "plugin \""
                            + settings.launch().plugin()
                            + "\" has no component "
                            + call.component()));
    List<Object> parameters = new ArrayList<>();
    match
        .parameters()
        .forEach((key, value) -> parameters.add(Json.object("key", key, "value", value)));
    Map<String, Object> task =
        Json.object("component_id", known.get(match.index()).id(), "input", call.input());
    task.put("attempt", call.attempt());
    task.put("path_params", parameters);
    task.put(
        "observability",
        Json.object("run_id", call.runId(), "flow_id", call.flowId(), "step_id", call.stepId()));
    Map<String, Object> answer = run("execute", task, call.runId());
    if (answer.containsKey("response")) {
      return new FlowResult.Success(JsonFields.map(answer.get("response")).get("output"));
    }
    if (!answer.containsKey("error")) {
      throw new ComponentError(
          ErrorCode.WORKER_ERROR, "the worker completed the task with no result");
    }
    Map<String, Object> error = JsonFields.map(answer.get("error"));
    return new FlowResult.Failed(
        ErrorCode.numbered(JsonFields.number(error.get("code"), 0)).name(),
        JsonFields.text(error.get("message")),
        error.get("data"));
  }

  @Override
  public void close() {
    WorkerServer current = server;
    WorkerProcess running = worker;
    if (current != null) {
      if (running != null) {
        // An idle worker notices the signal only when its stream ends.
        running.stop(current.queue(settings.queue())::endStreams);
      }
      current.close();
    }
  }
}
