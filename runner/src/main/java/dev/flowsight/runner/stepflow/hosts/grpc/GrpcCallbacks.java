package dev.flowsight.runner.stepflow.hosts.grpc;

import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.hosts.RunServices;
import dev.flowsight.runner.stepflow.hosts.SubRuns;
import dev.flowsight.runner.stepflow.values.Blob;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.stepflow.values.FlowResult;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.syntax.FlowData;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.JsonFields;
import io.grpc.Status;
import io.grpc.StatusException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Serves the blob and sub-flow requests that a component makes while it runs. */
final class GrpcCallbacks {
  private static final int RUNNING = 1;
  private static final int COMPLETED = 2;
  private static final int FAILED = 3;

  private final RunServices services;
  private final SubRuns subRuns;

  GrpcCallbacks(RunServices services) {
    this.services = services;
    this.subRuns = new SubRuns(services);
  }

  Map<String, Object> answer(String method, Map<String, Object> request) throws StatusException {
    try {
      return switch (method) {
        case "PutBlob" -> put(request);
        case "GetBlob" -> get(JsonFields.text(request.get("blob_id")));
        case "SubmitRun" -> submit(JsonFields.map(request.get("run_request")));
        case "GetRun" -> status(JsonFields.text(request.get("run_id")), request);
        default -> throw Status.INVALID_ARGUMENT.withDescription("no task_id").asException();
      };
    } catch (IOException e) {
      Status status = method.equals("PutBlob") ? Status.RESOURCE_EXHAUSTED : Status.NOT_FOUND;
      throw status.withDescription(e.getMessage()).asException();
    } catch (ComponentError | InterruptedException e) {
      throw Status.INVALID_ARGUMENT.withDescription(e.getMessage()).asException();
    }
  }

  private Map<String, Object> put(Map<String, Object> request) throws IOException, ComponentError {
    String type = JsonFields.text(request.getOrDefault("blob_type", "data"));
    if (!List.of("data", "flow", "binary").contains(type)) {
      throw new ComponentError(
          ErrorCode.INVALID_INPUT, "no blob has the type " + Spelling.quote(type));
    }
    Blob blob =
        request.get("raw_data") instanceof byte[] bytes
            ? Blob.ofBytes(bytes, type)
            : Blob.of(request.get("json_data"), type);
    return Json.object("blob_id", services.blobs().put(blob));
  }

  private Map<String, Object> get(String id) throws IOException {
    Blob blob = services.blobs().get(id);
    Map<String, Object> response = Json.object("blob_id", id, "blob_type", blob.type());
    // The type decides, however the blob was stored: text stored as binary comes back as its JSON.
    if (blob.type().equals("binary")) {
      response.put("raw_data", blob.bytes());
    } else {
      response.put("json_data", blob.json());
    }
    return response;
  }

  private Map<String, Object> submit(Map<String, Object> request)
      throws IOException, ComponentError, InterruptedException {
    String flowId = JsonFields.text(request.get("flow_id"));
    List<Object> inputs = JsonFields.list(request.get("input"));
    SubRuns.Batch run =
        subRuns.submit(
            flowId,
            services.blobs().get(flowId).data(),
            inputs,
            JsonFields.map(request.get("overrides")));
    return Boolean.TRUE.equals(request.get("wait")) ? status(run.id(), request) : running(run);
  }

  private Map<String, Object> running(SubRuns.Batch run) throws IOException {
    Map<String, Object> status =
        Json.object(
            "run_id",
            run.id(),
            "root_run_id",
            run.id(),
            "flow_id",
            run.flowId(),
            "status",
            RUNNING);
    new FlowData(services.blobs().get(run.flowId()).data())
        .name()
        .ifPresent(name -> status.put("flow_name", name));
    status.put("items", Json.object("total", run.size(), "running", run.size()));
    status.put("created_at", timestamp(run.created()));
    return status;
  }

  private static Map<String, Object> timestamp(Instant time) {
    return Json.object("seconds", time.getEpochSecond(), "nanos", time.getNano());
  }

  private Map<String, Object> status(String id, Map<String, Object> request)
      throws IOException, ComponentError, InterruptedException {
    SubRuns.Batch run =
        subRuns.find(id).orElseThrow(() -> new IOException("no run has the id " + id));
    Map<String, Object> status = running(run);
    if (!Boolean.TRUE.equals(request.get("wait")) && !run.results().isDone()) {
      return status;
    }
    List<FlowResult> results;
    try {
      long seconds = JsonFields.number(request.get("timeout_secs"), Long.MAX_VALUE);
      results = ComponentError.await(run.results(), Duration.ofSeconds(seconds), "");
    } catch (ComponentError e) {
      if (run.results().isDone()) {
        throw e;
      }
      return status;
    }
    Map<String, Object> ended = timestamp(run.ended().join());
    List<Object> items = new ArrayList<>();
    int failures = 0;
    for (FlowResult result : results) {
      Map<String, Object> item =
          Json.object("item_index", items.size(), "status", COMPLETED, "completed_at", ended);
      if (result instanceof FlowResult.Failed failed) {
        failures++;
        item.put("status", FAILED);
        item.put("error_message", failed.message());
        item.put("error_code", ErrorCode.named(failed.code()).ordinal());
      } else {
        item.put("output", result instanceof FlowResult.Success success ? success.value() : null);
      }
      items.add(item);
    }
    status.put("status", failures == 0 ? COMPLETED : FAILED);
    status.put(
        "items",
        Json.object(
            "total", items.size(), "completed", items.size() - failures, "failed", failures));
    status.put("completed_at", ended);
    status.put("results", items);
    return status;
  }
}
