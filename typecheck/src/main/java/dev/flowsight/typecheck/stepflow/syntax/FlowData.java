package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.typecheck.values.JsonFields;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A flow as a plain value, as a file gave it or a component sent it. */
public record FlowData(@Nullable Object value) {
  public boolean hasSteps() {
    return JsonFields.map(value).containsKey("steps");
  }

  public Optional<String> name() {
    return JsonFields.map(value).get("name") instanceof String name
        ? Optional.of(name)
        : Optional.empty();
  }

  public Map<String, Object> metadata() {
    return JsonFields.map(JsonFields.map(value).get("metadata"));
  }

  /** Nothing if no step has this id. */
  public Optional<Map<String, Object>> stepMetadata(@Nullable Object id) {
    Map<String, Object> found = null;
    for (Object step : JsonFields.list(JsonFields.map(value).get("steps"))) {
      if (Objects.equals(JsonFields.map(step).get("id"), id)) {
        found = JsonFields.map(JsonFields.map(step).get("metadata"));
      }
    }
    return Optional.ofNullable(found);
  }
}
