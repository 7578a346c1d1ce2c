package dev.flowsight.runner.stepflow.run;

import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.hosts.OpenAiBuiltin;
import dev.flowsight.runner.stepflow.plan.RunnableFlow;
import dev.flowsight.runner.stepflow.values.Blob;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.stepflow.values.FlowEnding;
import dev.flowsight.runner.stepflow.values.FlowFailure;
import dev.flowsight.runner.stepflow.values.FlowResult;
import dev.flowsight.runner.steps.Skip;
import dev.flowsight.typecheck.stepflow.keys.Builtin;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.JsonFields;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One call of a built-in component. */
record BuiltinRun(
    StepflowSession session, RunnableFlow flow, Builtin builtin, @Nullable Object input) {
  private static final long MOST_ITERATIONS = 1000;

  boolean runsFlows() {
    return builtin == Builtin.EVAL || builtin == Builtin.MAP || builtin == Builtin.ITERATE;
  }

  @Nullable Object run(RunScope scope) throws ComponentError, InterruptedException {
    BuiltinInputValidation.require(
        input, builtin.input(flow.grammar()), "the input of " + builtin.path().substring(1));
    Map<String, Object> fields = JsonFields.map(input);
    try {
      return switch (builtin) {
        case NOOP -> input;
        case PUT_BLOB ->
            Json.object(
                "blob_id",
                session
                    .blobs()
                    .put(
                        Blob.of(
                            fields.get("data"),
                            JsonFields.text(fields.getOrDefault("blob_type", "data")))));
        case GET_BLOB ->
            Json.object("data", session.blobs().get(JsonFields.text(fields.get("blob_id"))).json());
        case LOAD_FILE ->
            LoadedFile.read(
                session.plugins().folder().resolve(JsonFields.text(fields.get("path"))),
                JsonFields.text(fields.get("format")),
                scope::warn);
        case CREATE_MESSAGES -> messages(fields);
        case OPENAI -> OpenAiBuiltin.ask(session.run(), scope, flow.grammar(), fields);
        case SLEEP -> {
          scope.sleep(Duration.ofMillis(JsonFields.number(fields.get("duration_ms"), 0)));
          Map<String, Object> result = Json.object("duration_ms", fields.get("duration_ms"));
          result.compute("passthrough", (key, none) -> fields.get(key));
          yield result;
        }
        case EVAL -> eval(scope, fields);
        case MAP -> map(scope, fields);
        case ITERATE -> iterate(scope, fields);
      };
    } catch (IOException | InvalidPathException e) {
      throw new ComponentError(ErrorCode.INVALID_INPUT, String.valueOf(e.getMessage()));
    }
  }

  private static Object messages(Map<String, Object> fields) {
    List<Object> messages = new ArrayList<>();
    if (fields.get("system_instructions") != null) {
      messages.add(Json.object("role", "system", "content", fields.get("system_instructions")));
    }
    messages.add(Json.object("role", "user", "content", fields.get("user_prompt")));
    return Json.object("messages", messages);
  }

  private Object eval(RunScope scope, Map<String, Object> fields)
      throws IOException, ComponentError {
    boolean stored =
        fields.containsKey("flow_id") && flow.grammar().generation().atLeast(Generation.MID);
    Blob blob =
        stored
            ? session.blobs().get(JsonFields.text(fields.get("flow_id")))
            : Blob.of(fields.get("workflow"), "flow");
    if (!blob.type().equals("flow") && !flow.grammar().isNew()) {
      throw new IOException(
          "the blob " + fields.get("flow_id") + " was not stored with \"blob_type: flow\"");
    }
    FlowEnding ending =
        new WorkflowRun(
                session, session.nested(flow, blob.data()), scope, fields.get("input"), Map.of())
            .run();
    return Json.object("result", ending.result().toJson(), "run_id", session.run().id());
  }

  private Object map(RunScope scope, Map<String, Object> fields) throws ComponentError {
    RunnableFlow inner = session.nested(flow, fields.get("workflow"));
    List<FlowEnding> endings =
        session.runEach(
            inner,
            scope,
            JsonFields.list(fields.get("items")),
            Map.of(),
            JsonFields.number(fields.get("max_concurrency"), WorkflowRun.AT_ONCE));
    long successful = endings.stream().filter(FlowEnding::succeeded).count();
    long failed = endings.stream().filter(ending -> ending.failure() != null).count();
    Map<String, Object> result =
        Json.object(
            "results",
            endings.stream().map(ending -> ending.result().toJson()).toList(),
            "successful",
            successful,
            "failed",
            failed);
    if (!flow.grammar().isNew()) {
      result.put("skipped", endings.size() - successful - failed);
    }
    return result;
  }

  private Object iterate(RunScope scope, Map<String, Object> fields) throws ComponentError {
    RunnableFlow inner = session.nested(flow, fields.get("flow"));
    long most = JsonFields.number(fields.get("max_iterations"), MOST_ITERATIONS);
    Object next = fields.get("initial_input");
    for (long round = 0; round < most; round++) {
      FlowEnding ending;
      try (RunScope part = scope.nested(String.valueOf(round))) {
        ending = new WorkflowRun(session, inner, part, next, Map.of()).run();
      }
      Map<String, Object> value = JsonFields.map(ending.value());
      if (ending.failure() != null) {
        throw new FlowFailure(
            ending.failure().result(),
            "round " + (round + 1) + " failed: " + ending.failure().message(),
            false);
      } else if (!ending.succeeded()) {
        throw new Skip("round " + (round + 1) + " was skipped");
      } else if (value.containsKey("result")) {
        return Json.object(
            "result", value.get("result"), "iterations", round + 1, "terminated", false);
      } else if (!value.containsKey("next")) {
        Object code = flow.grammar().isNew() ? ErrorCode.INVALID_INPUT.name() : (Object) 400L;
        throw FlowFailure.of(
            new FlowResult.Failed(
                code, "Workflow result must contain either 'result' or 'next' field", null));
      }
      next = value.get("next");
    }
    return Json.object("result", next, "iterations", most, "terminated", true);
  }
}
