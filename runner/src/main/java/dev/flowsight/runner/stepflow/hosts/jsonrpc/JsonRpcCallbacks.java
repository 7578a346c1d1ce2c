package dev.flowsight.runner.stepflow.hosts.jsonrpc;

import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.hosts.RunServices;
import dev.flowsight.runner.stepflow.hosts.SubRuns;
import dev.flowsight.runner.stepflow.values.Blob;
import dev.flowsight.runner.stepflow.values.FlowResult;
import dev.flowsight.typecheck.stepflow.syntax.FlowData;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.JsonFields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Serves the requests that a component makes while it runs. */
final class JsonRpcCallbacks {
  private static final long NO_SUCH_METHOD = -32601;
  private static final long INTERNAL_ERROR = -32603;

  private final RunServices services;
  private final SubRuns subRuns;

  JsonRpcCallbacks(RunServices services) {
    this.services = services;
    this.subRuns = new SubRuns(services);
  }

  Map<String, Object> answer(Map<String, Object> request) {
    Map<String, Object> reply = Json.object("jsonrpc", "2.0", "id", request.get("id"));
    String method = JsonFields.text(request.get("method"));
    try {
      Object result = serve(method, JsonFields.map(request.get("params")));
      if (result == null) {
        reply.put(
            "error", Json.object("code", NO_SUCH_METHOD, "message", "Method not found: " + method));
      } else {
        reply.put("result", result);
      }
    } catch (IOException | ComponentError | InterruptedException | RuntimeException e) {
      reply.put(
          "error", Json.object("code", INTERNAL_ERROR, "message", String.valueOf(e.getMessage())));
    }
    return reply;
  }

  private @Nullable Object serve(String method, Map<String, Object> params)
      throws IOException, ComponentError, InterruptedException {
    return switch (method) {
      case "blobs/put" -> {
        String type = JsonFields.text(params.getOrDefault("blob_type", "data"));
        yield Json.object("blob_id", services.blobs().put(Blob.of(params.get("data"), type)));
      }
      case "blobs/get" -> {
        Blob blob = services.blobs().get(JsonFields.text(params.get("blob_id")));
        yield Json.object("data", blob.data(), "blob_type", blob.type());
      }
      case "flows/evaluate" -> {
        List<Object> input = Collections.singletonList(params.get("input"));
        var results =
            services.evaluate(flow(params), input, JsonFields.map(params.get("overrides")));
        yield Json.object("result", results.get(0).toJson());
      }
      case "flows/get_metadata" -> metadata(params);
      case "flows/submit_batch" -> submit(params);
      case "flows/get_batch" -> batch(params);
      default -> null;
    };
  }

  private @Nullable Object flow(Map<String, Object> params) throws IOException {
    return params.containsKey("flow")
        ? params.get("flow")
        : services.blobs().get(JsonFields.text(params.get("flow_id"))).data();
  }

  private Object metadata(Map<String, Object> params) throws IOException {
    FlowData flow = new FlowData(flow(params));
    Map<String, Object> result = Json.object("flow_metadata", flow.metadata());
    flow.stepMetadata(params.get("step_id")).ifPresent(own -> result.put("step_metadata", own));
    return result;
  }

  private Object submit(Map<String, Object> params) throws IOException {
    List<Object> inputs = JsonFields.list(params.get("inputs"));
    SubRuns.Batch batch =
        subRuns.submit(
            JsonFields.text(params.get("flow_id")),
            flow(params),
            inputs,
            JsonFields.map(params.get("overrides")));
    return Json.object("batch_id", batch.id(), "total_runs", batch.size());
  }

  private Object batch(Map<String, Object> params)
      throws IOException, ComponentError, InterruptedException {
    String id = JsonFields.text(params.get("batch_id"));
    SubRuns.Batch batch =
        subRuns.find(id).orElseThrow(() -> new IOException("no batch has the id " + id));
    boolean done = Boolean.TRUE.equals(params.get("wait")) || batch.results().isDone();
    List<Object> outputs = new ArrayList<>();
    int failed = 0;
    for (FlowResult result : done ? ComponentError.await(batch.results()) : List.<FlowResult>of()) {
      boolean fine = !(result instanceof FlowResult.Failed);
      failed += fine ? 0 : 1;
      outputs.add(
          Json.object(
              "batch_input_index",
              outputs.size(),
              "status",
              fine ? "completed" : "failed",
              "result",
              result.toJson()));
    }
    Map<String, Object> details = Json.object("batch_id", id, "flow_id", batch.flowId());
    details.put("status", done ? "completed" : "running");
    details.put("created_at", batch.created().toString());
    details.put("total_runs", batch.size());
    details.put("completed_runs", outputs.size() - failed);
    details.put("running_runs", batch.size() - outputs.size());
    details.put("failed_runs", failed);
    details.put("cancelled_runs", 0);
    details.put("paused_runs", 0);
    return Boolean.TRUE.equals(params.get("include_results"))
        ? Json.object("details", details, "outputs", outputs)
        : Json.object("details", details);
  }
}
