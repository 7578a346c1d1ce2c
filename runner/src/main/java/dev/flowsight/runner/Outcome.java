package dev.flowsight.runner;

import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Status;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a language makes of a run.
 *
 * @param text what upstream prints on stdout, with its line end if it has one
 * @param fields more fields for {@code --json} and the last event
 */
public record Outcome(
    Status status,
    @Nullable Object output,
    @Nullable String outputId,
    String text,
    @Nullable RunFailure failure,
    Map<String, ?> fields) {

  public static Outcome completed(@Nullable Object output, String text) {
    return new Outcome(Status.COMPLETED, output, null, text, null, Map.of());
  }

  public static Outcome skipped(String text) {
    return new Outcome(Status.SKIPPED, null, null, text, null, Map.of());
  }

  public static Outcome failed(RunFailure failure, @Nullable Object output, String text) {
    return new Outcome(Status.FAILED, output, null, text, failure, Map.of());
  }

  public Outcome withOutputId(String id) {
    return new Outcome(status, output, id, text, failure, fields);
  }

  public Outcome withFields(Map<String, ?> more) {
    return new Outcome(status, output, outputId, text, failure, more);
  }
}
