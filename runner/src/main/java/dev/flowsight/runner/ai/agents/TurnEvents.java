package dev.flowsight.runner.ai.agents;

import dev.flowsight.runner.ai.models.Message;
import dev.flowsight.runner.ai.models.RequestListener;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.Times;
import dev.flowsight.typecheck.values.Json;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells the run's listeners of one model call. */
final class TurnEvents implements RequestListener {
  private final RunScope step;
  private final Agent agent;
  private final long turn;
  private boolean streaming;

  TurnEvents(RunScope step, Agent agent, long turn) {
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
