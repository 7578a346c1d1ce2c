package dev.flowsight.runner.goflow.output;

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
  private final Map<String, PlannedStep> tasks = new HashMap<>();

  public StreamLog(Audit audit, List<PlannedStep> all) {
    this.audit = audit;
    all.forEach(task -> tasks.put(task.id(), task));
  }

  @Override
  public void accept(Event event) {
    PlannedStep task = tasks.get(event.stepId());
    if (task == null) {
      return;
    }
    Map<String, Object> fields = event.fields();
    String tool = event.text("tool_name");
    switch (event.type() + " " + event.text("phase")) {
      case "agent_turn request" -> write(task, event, "assistant.turn_start", null);
      case "agent_turn response" -> write(task, event, "assistant.turn_end", null);
      case "tool_call start" -> {
        var data = Json.object("args", Json.compact(fields.get("input")), "tool", tool);
        write(task, event, "tool.execution_start", data);
      }
      case "tool_call end" -> {
        var data = Json.object("status", "completed", "tool", tool);
        write(task, event, "tool.execution_complete", data);
      }
      case "question asked" -> {
        var data = Json.object("prompt", event.text("text"), "choices", fields.get("choices"));
        write(task, event, "user.input_requested", data);
      }
      case "question answered" -> {
        Object answer = fields.get("answer") instanceof List<?> list ? list.get(0) : "";
        write(task, event, "user.input_response", answer);
      }
      case "output " -> {
        if (!fields.containsKey("done") && !fields.containsKey("reasoning")) {
          write(task, event, "assistant.message_delta", event.text("delta"));
        }
      }
      case "step_end " -> write(task, event, "session.idle", null);
      default -> {}
    }
  }

  private void write(PlannedStep task, Event event, String type, @Nullable Object data) {
    var line = Json.object("ts", event.time().toString(), "type", type);
    if (data != null) {
      line.put("data", data);
    }
    audit.stream(task, line);
  }
}
