package dev.flowsight.runner.goflow.output;

import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.goflow.plan.PlannedStep;
import dev.flowsight.typecheck.values.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the run's events into the lines of each step's {@code stream.jsonl}. */
public final class StreamLog implements Consumer<Event> {
  private final Audit audit;
  private final Map<String, PlannedStep> steps = new HashMap<>();

  public StreamLog(Audit audit, List<PlannedStep> all) {
    this.audit = audit;
    all.forEach(planned -> steps.put(planned.id(), planned));
  }

  @Override
  public void accept(Event event) {
    PlannedStep planned = steps.get(event.stepId());
    if (planned == null) {
      return;
    }
    Map<String, Object> fields = event.fields();
    String phase = event.text("phase");
    switch (event.type()) {
      case Agents.AGENT_TURN -> turn(planned, event, phase);
      case Agents.TOOL_CALL -> toolCall(planned, event, phase);
      case Agents.QUESTION -> question(planned, event, phase);
      case Event.OUTPUT -> {
        if (phase.isEmpty() && !fields.containsKey("done") && !fields.containsKey("reasoning")) {
          write(planned, event, "assistant.message_delta", event.text("delta"));
        }
      }
      case Event.STEP_END -> write(planned, event, "session.idle", null);
      default -> {}
    }
  }

  private void turn(PlannedStep planned, Event event, String phase) {
    if (phase.equals("request")) {
      write(planned, event, "assistant.turn_start", null);
    } else if (phase.equals("response")) {
      write(planned, event, "assistant.turn_end", null);
    }
  }

  private void toolCall(PlannedStep planned, Event event, String phase) {
    String tool = event.text("tool_name");
    if (phase.equals("start")) {
      var data = Json.object("args", Json.compact(event.fields().get("input")), "tool", tool);
      write(planned, event, "tool.execution_start", data);
    } else if (phase.equals("end")) {
      write(
          planned,
          event,
          "tool.execution_complete",
          Json.object("status", "completed", "tool", tool));
    }
  }

  private void question(PlannedStep planned, Event event, String phase) {
    Map<String, Object> fields = event.fields();
    if (phase.equals("asked")) {
      var data = Json.object("prompt", event.text("text"), "choices", fields.get("choices"));
      write(planned, event, "user.input_requested", data);
    } else if (phase.equals("answered")) {
      Object answer = fields.get("answer") instanceof List<?> list ? list.get(0) : "";
      write(planned, event, "user.input_response", answer);
    }
  }

  private void write(PlannedStep planned, Event event, String type, @Nullable Object data) {
    var line = Json.object("ts", event.time().toString(), "type", type);
    if (data != null) {
      line.put("data", data);
    }
    audit.stream(planned, line);
  }
}
