package dev.flowsight.runner.agents;

import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.models.Message;
import dev.flowsight.runner.models.Progress;
import dev.flowsight.runner.steps.Scope;
import dev.flowsight.runner.steps.Times;
import dev.flowsight.typecheck.values.Json;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells the run's listeners of one model call. */
final class TurnEvents implements Progress {
  private final Scope step;
  private final Agent agent;
  private final long turn;
  private boolean streaming;

  TurnEvents(Scope step, Agent agent, long turn) {
    this.step = step;
    this.agent = agent;
    this.turn = turn;
  }

  void requested() {
    emit(Agents.AGENT_TURN, "phase", "request", "model", agent.model().name(), "turn", turn);
  }

  void answered(Message.Answer answer) {
    endOutput();
    Object tokens = answer.tokens().toValue();
    emit(
        Agents.AGENT_TURN,
        "phase",
        "response",
        "model",
        answer.model(),
        "turn",
        turn,
        "tokens",
        tokens);
  }

  @Override
  public void text(String delta) {
    streaming = true;
    emit(Event.OUTPUT, "delta", delta);
  }

  @Override
  public void reasoning(String delta) {
    streaming = true;
    emit(Event.OUTPUT, "delta", delta, "reasoning", true);
  }

  @Override
  public void retrying(String reason, Duration pause) {
    endOutput();
    step.warn(reason + "; trying again in " + Times.text(pause));
  }

  @Override
  public void fallingBack(String reason, String nextModel) {
    step.warn(reason + "; trying " + nextModel);
  }

  @Override
  public void doubt(String reason) {
    step.warn(reason);
  }

  void endOutput() {
    if (streaming) {
      emit(Event.OUTPUT, "delta", "", "done", true);
    }
    streaming = false;
  }

  private void emit(String type, Object... pairs) {
    Map<String, @Nullable Object> fields = Json.object(pairs);
    fields.putAll(agent.fields());
    step.emit(type, fields);
  }
}
