package dev.flowsight.runner.zenflow.values;

import dev.flowsight.runner.steps.Status;
import dev.flowsight.typecheck.values.GoJson;
import dev.flowsight.typecheck.values.Json;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a step leaves for the steps after it.
 *
 * @param result null without one; the model's numbers are doubles, as in Go
 * @param whole whether prompts get all of the content, however long it is
 */
public record StepProduct(
    Status status, String content, @Nullable Map<String, ?> result, boolean uncut) {
  public static StepProduct of(String content, @Nullable Map<String, ?> result) {
    return new StepProduct(Status.COMPLETED, content, result, false);
  }

  public static StepProduct none(Status status) {
    return new StepProduct(status, "", null, false);
  }

  public boolean completed() {
    return status == Status.COMPLETED;
  }

  public Map<String, ?> resultOrEmpty() {
    return result == null ? Map.of() : result;
  }

  /** As events and {@code --json} show it. */
  public Map<String, ?> toValue() {
    return result == null
        ? Map.of("content", content)
        : Json.object("content", content, "result", GoJson.written(result));
  }
}
