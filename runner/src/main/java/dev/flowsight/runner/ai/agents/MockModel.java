package dev.flowsight.runner.ai.agents;

import dev.flowsight.runner.ai.models.Message;
import dev.flowsight.runner.ai.models.RequestListener;
import dev.flowsight.runner.ai.models.Tokens;
import dev.flowsight.runner.ai.tools.SubmitResult;
import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.mocks.Mock;
import dev.flowsight.runner.mocks.Samples;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.schemas.SchemaTypes;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Plays one entry of the mock file as a model would: first the entry's tool calls, then its text,
 * with the structured result if the agent has to submit one.
 */
final class MockModel {
  static final String TEXT = "mock output";

  private final RunScope step;
  private final Mock mock;
  private final Optional<Tool> submit;
  private int turn;
  private String handedIn = "";

  MockModel(RunScope step, List<Tool> tools) {
    this.step = step;
    this.mock = step.mock();
    this.submit = tools.stream().filter(tool -> tool.name().equals(SubmitResult.NAME)).findFirst();
  }

  /** Moves on a turn, and gives what decides its answer. */
  Object nextTurn() {
    turn++;
    return mock.fields();
  }

  Message.Answer answer(String model, RequestListener progress) {
    if (turn == 1) {
      step.play(mock, Type.UNKNOWN);
    }
    boolean calling = mock.fields().get("calls") instanceof List<?> list && !list.isEmpty();
    if (calling && turn == 1) {
      return new Message.Answer("", "", calls(), Map.of(), Tokens.NONE, model);
    }
    if (turn > (calling ? 2 : 1)) {
      throw new RunFailure("the mock's result does not fit the step's schema" + misfit())
          .at(mock.place());
    }
    Object output = mock.fields().get("output");
    boolean structured = output instanceof Map && submit.isPresent() && !mock.has("result");
    String text =
        !mock.hasOutput() || structured
            ? TEXT
            : output instanceof String given ? given : Json.compact(output);
    List<Message.ToolCall> calls = new ArrayList<>();
    if (submit.isPresent()) {
      Object chosen = structured ? output : mock.fields().get("result");
      Type shape = SchemaTypes.forSamples(submit.get().schema());
      Object sample = chosen == null ? Samples.of(shape) : Samples.complete(chosen, shape);
      Object result = chosen == null && !(sample instanceof Map) ? Map.of() : sample;
      handedIn = Json.compact(result);
      calls.add(new Message.ToolCall("result", SubmitResult.NAME, handedIn));
    }
    progress.text(text);
    return new Message.Answer(text, "", calls, Map.of(), Tokens.NONE, model);
  }

  /** What the tool has against the result that it refused. */
  private String misfit() {
    Optional<Map<String, @Nullable Object>> result = Json.readObject(handedIn);
    if (submit.isEmpty() || result.isEmpty()) {
      return "";
    }
    try {
      String said = submit.get().action().call(result.get()).text();
      return said.substring(Math.max(0, said.indexOf(':')));
    } catch (IOException | InterruptedException e) {
      throw RunFailure.of(e);
    }
  }

  private List<Message.ToolCall> calls() {
    List<Message.ToolCall> calls = new ArrayList<>();
    for (Object item : (List<?>) mock.fields().getOrDefault("calls", List.of())) {
      if (!(item instanceof Map<?, ?> call && call.get("tool") instanceof String tool)) {
        throw new RunFailure("each of a mock's \"calls\" has a \"tool\" and its \"arguments\"")
            .at(mock.place());
      }
      Object arguments = Objects.requireNonNullElse(call.get("arguments"), Map.of());
      calls.add(new Message.ToolCall("call_" + calls.size(), tool, Json.compact(arguments)));
    }
    return calls;
  }
}
