package dev.flowsight.runner.goflow.output;

import dev.flowsight.runner.steps.Status;
import dev.flowsight.typecheck.goflow.syntax.ReportSettings;
import dev.flowsight.typecheck.values.GoJson;
import dev.flowsight.typecheck.values.GoText;
import dev.flowsight.typecheck.values.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * The result on stdout, in upstream's three formats.
 *
 * @param ids the steps to show; one that never ran is left out
 */
public record ResultReport(List<String> ids, Map<String, Line> lines) {
  /** How a step ended; the output is empty unless it completed. */
  public record Line(Status status, String output) {}

  /** Without a list of its own, a workflow shows its completed steps. */
  public static ResultReport of(List<String> listed, Map<String, Line> lines) {
    Stream<String> completed =
        lines.keySet().stream()
            .filter(id -> Objects.requireNonNull(lines.get(id)).status() == Status.COMPLETED);
    return new ResultReport(
        listed.isEmpty() ? completed.sorted(GoText.ORDER).toList() : listed, lines);
  }

  public String text(ReportSettings.Format format) {
    return switch (format) {
      case JSON -> json();
      case PLAIN -> plain();
      case MARKDOWN -> markdown();
    };
  }

  /** The output of each step shown, for {@code run --json}. */
  public Map<String, String> outputs() {
    Map<String, String> outputs = new LinkedHashMap<>();
    shown((id, line) -> outputs.put(id, line.output()));
    return outputs;
  }

  private String markdown() {
    StringBuilder text = new StringBuilder("# Workflow Results\n");
    shown((id, line) -> text.append("\n## Step: " + id + "\n\n" + body(line, "*Skipped*")));
    return text.toString();
  }

  private String plain() {
    StringBuilder text = new StringBuilder();
    shown((id, line) -> text.append("\n=== " + id + " ===\n\n" + body(line, "(skipped)")));
    // Upstream omits the blank line only for the first id of the list, shown or not.
    return !ids.isEmpty() && lines.containsKey(ids.get(0)) ? text.substring(1) : text.toString();
  }

  private String json() {
    Map<String, Object> steps = new TreeMap<>(GoText.ORDER);
    shown(
        (id, line) -> {
          var step = Json.object("status", line.status().word());
          if (!line.output().isEmpty()) {
            step.put("output", line.output());
          }
          steps.put(id, step);
        });
    return GoJson.indented(Map.of("steps", steps));
  }

  private static String body(Line line, String ifSkipped) {
    return (line.status() == Status.SKIPPED ? ifSkipped : line.output()) + "\n";
  }

  private void shown(BiConsumer<String, Line> action) {
    for (String id : ids) {
      Line line = lines.get(id);
      if (line != null) {
        action.accept(id, line);
      }
    }
  }
}
