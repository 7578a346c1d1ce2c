package dev.flowsight.runner.mocks;

import dev.flowsight.runner.steps.Location;
import dev.flowsight.typecheck.types.Type;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a mock file. Besides {@code output}, {@code error} and {@code delay}, a dialect may
 * read keys of its own from {@code fields}, once it declares them in its {@code CaseRules}.
 */
public record Mock(Map<String, Object> fields, Duration delay, @Nullable Location place) {
  public static final Mock NONE = new Mock(Map.of(), Duration.ZERO, null);

  public boolean has(String key) {
    return fields.containsKey(key);
  }

  /** Whether the result is chosen, be it null. */
  public boolean hasOutput() {
    return has("output");
  }

  public boolean hasError() {
    return has("error");
  }

  public Optional<String> text(String key) {
    return Optional.ofNullable(fields.get(key)).map(String::valueOf);
  }

  /** The message that the step is to fail with. */
  public Optional<String> error() {
    return text("error");
  }

  /** The chosen output, with the required fields that it leaves out filled in; else a sample. */
  public @Nullable Object output(Type shape) {
    return hasOutput() ? Samples.complete(fields.get("output"), shape) : Samples.of(shape);
  }
}
