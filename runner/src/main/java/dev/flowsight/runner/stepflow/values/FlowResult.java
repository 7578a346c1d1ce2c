package dev.flowsight.runner.stepflow.values;

import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.JsonFields;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a step or a flow ended. */
public sealed interface FlowResult {
  /** It gave a value. */
  record Success(@Nullable Object value) implements FlowResult {}

  /** It did not run. */
  record Skipped(@Nullable String reason) implements FlowResult {}

  /** It failed. The code is a number before 0.12, and an {@link ErrorCode}'s name since. */
  record Failed(Object code, String message, @Nullable Object data) implements FlowResult {
    public static Failed of(ErrorCode code, String message) {
      return new Failed(code.name(), message, null);
    }
  }

  /** The object that upstream prints: {@code {"outcome": ...}}. */
  default Map<String, Object> toJson() {
    if (this instanceof Success success) {
      return Json.object("outcome", "success", "result", success.value());
    }
    if (this instanceof Failed failed) {
      Map<String, Object> error = Json.object("code", failed.code(), "message", failed.message());
      if (failed.data() != null) {
        error.put("data", failed.data());
      }
      return Json.object("outcome", "failed", "error", error);
    }
    String reason = ((Skipped) this).reason();
    return reason == null
        ? Json.object("outcome", "skipped")
        : Json.object("outcome", "skipped", "reason", reason);
  }

  static Optional<FlowResult> fromJson(@Nullable Object json) {
    Map<String, Object> fields = JsonFields.map(json);
    Map<String, Object> error = JsonFields.map(fields.get("error"));
    return switch (JsonFields.text(fields.get("outcome"))) {
      case "success" -> Optional.of(new Success(fields.get("result")));
      case "skipped" ->
          Optional.of(new Skipped(fields.get("reason") instanceof String reason ? reason : null));
      case "failed" ->
          Optional.of(
              new Failed(
                  Objects.requireNonNullElse(error.get("code"), ErrorCode.UNSPECIFIED.name()),
                  JsonFields.text(error.get("message")),
                  error.get("data")));
      default -> Optional.empty();
    };
  }
}
