package dev.flowsight.runner.zenflow;

import dev.flowsight.runner.steps.Status;
import dev.flowsight.typecheck.values.Json;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a step leaves for the steps after it.
 *
 * @param result null without one; the model's numbers are doubles, as in Go
 * @param whole whether prompts get all of the content, however long it is
 */
record Output(Status status, String content, @Nullable Map<String, ?> result, boolean whole) {
  static Output of(String content, @Nullable Map<String, ?> result) {
    return new Output(Status.COMPLETED, content, result, false);
  }

  static Output none(Status status) {
    return new Output(status, "", null, false);
  }

  boolean completed() {
    return status == Status.COMPLETED;
  }

  Map<String, ?> resultOrEmpty() {
    return result == null ? Map.of() : result;
  }

  /** As events and {@code --json} show it. */
  Map<String, ?> toValue() {
    return result == null
        ? Map.of("content", content)
        : Json.object("content", content, "result", GoValues.written(result));
  }
}
