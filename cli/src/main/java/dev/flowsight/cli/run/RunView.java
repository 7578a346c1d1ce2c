package dev.flowsight.cli.run;

import dev.flowsight.diagram.viewer.NodeState;
import dev.flowsight.diagram.viewer.Viewer;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.events.Event;
import dev.flowsight.typecheck.values.Json;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Shows a run's events on the viewer's nodes. The items and rounds of a loop share its nodes. */
final class RunView implements Consumer<Event> {
  private static final int LONGEST_VALUE = 20_000;

  private record Running(String node, Map<String, String> values) {}

  private final Viewer viewer;
  private final Map<String, Running> running = new HashMap<>();

  /** The nodes on which some item has failed, so that the next item does not hide it. */
  private final Set<String> failed = new HashSet<>();

  RunView(Viewer viewer) {
    this.viewer = viewer;
  }

  @Override
  public void accept(Event event) {
    String step = Objects.requireNonNullElse(event.stepId(), "");
    if (event.type().equals(Event.WORKFLOW_START)) {
      viewer.runStatus("running");
    } else if (event.type().equals(Event.WORKFLOW_END)) {
      viewer.runStatus(event.text("status"));
    } else if (event.type().equals(Event.STEP_START)) {
      running.put(step, new Running(event.text("node"), new LinkedHashMap<>()));
      show(event.text("node"), new NodeState("running", null, null, Map.of()));
    } else if (event.type().equals(Event.STEP_INPUT) && running.get(step) != null) {
      Running one = running.get(step);
      one.values().put("Input", text(event.fields().get("input")));
      show(one.node(), new NodeState("running", null, null, Map.copyOf(one.values())));
    } else if (event.type().equals(Agents.QUESTION) && running.get(step) != null) {
      Running one = running.get(step);
      String status = event.text("phase").equals("asked") ? "waiting" : "running";
      show(one.node(), new NodeState(status, null, null, Map.copyOf(one.values())));
    } else if (event.endsStep()) {
      ended(event, step);
    }
  }

  private void ended(Event event, String step) {
    Running was = running.remove(step);
    var values = new LinkedHashMap<>(was == null ? Map.<String, String>of() : was.values());
    if (event.fields().containsKey("output")) {
      values.put("Output", text(event.fields().get("output")));
    }
    String node = event.text("node");
    String why = event.text("error") + event.text("message");
    Long millis =
        was != null && event.fields().get("durationMs") instanceof Long time ? time : null;
    String item = step.equals(node) ? "" : step + ": ";
    show(
        node,
        new NodeState(event.text("status"), millis, why.isEmpty() ? null : item + why, values));
    if (event.text("status").equals("failed") && !item.isEmpty()) {
      failed.add(node);
    }
  }

  private void show(String node, NodeState state) {
    if (!node.isEmpty() && !failed.contains(node)) {
      viewer.state(node, state);
    }
  }

  private static String text(@Nullable Object value) {
    String text = value instanceof String plain ? plain : Json.pretty(value);
    return text.length() > LONGEST_VALUE ? text.substring(0, LONGEST_VALUE) + "..." : text;
  }
}
