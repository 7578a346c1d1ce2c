package dev.flowsight.runner.steps;

import dev.flowsight.runner.events.Secrets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Why a step or a run failed. Throw it from a step's work; the runner adds the step and its place
 * unless they are set. A dialect may extend it to carry an error code.
 */
public class RunFailure extends RuntimeException {
  private @Nullable String step;
  private @Nullable Location place;
  private @Nullable Object data;
  private boolean permanent;

  public RunFailure(String message) {
    this(message, null);
  }

  public RunFailure(String message, @Nullable Throwable cause) {
    super(message, cause, false, false);
  }

  /** The failure itself, or one that explains any other exception. */
  public static RunFailure of(Throwable thrown) {
    Throwable cause = thrown.getCause();
    if (cause != null
        && (thrown instanceof CompletionException
            || thrown instanceof ExecutionException
            || thrown instanceof UncheckedIOException)) {
      return of(cause);
    }
    if (thrown instanceof RunFailure failure) {
      return failure;
    }
    if (thrown instanceof NoSuchFileException) {
      return new RunFailure("no such file: " + thrown.getMessage(), thrown);
    }
    if (thrown instanceof java.nio.file.AccessDeniedException) {
      return new RunFailure("permission denied: " + thrown.getMessage(), thrown);
    }
    if (thrown instanceof StackOverflowError) {
      return new RunFailure("the data is nested too deeply", thrown);
    }
    String message = thrown.getMessage();
    boolean explains = thrown instanceof IOException && message != null;
    return new RunFailure(explains ? String.valueOf(message) : thrown.toString(), thrown);
  }

  /** Sets the place, unless a nearer one is set already. */
  public final RunFailure at(@Nullable Location where) {
    place = place == null ? where : place;
    return this;
  }

  /** Sets the step's full id, unless an inner step is set already. */
  public final RunFailure in(@Nullable String stepId) {
    step = step == null ? stepId : step;
    return this;
  }

  /** Attaches a value that tells more, such as an error output. */
  public final RunFailure withData(@Nullable Object value) {
    data = value;
    return this;
  }

  /** Marks a failure that another attempt would only repeat at a cost, so that none is made. */
  public final RunFailure permanent() {
    permanent = true;
    return this;
  }

  public final boolean isPermanent() {
    return permanent;
  }

  public final String message() {
    return String.valueOf(getMessage());
  }

  public final @Nullable String step() {
    return step;
  }

  public final @Nullable Location place() {
    return place;
  }

  public final @Nullable Object data() {
    return data;
  }

  /** This failure, or if it shows a secret, a plain copy that does not. */
  public final RunFailure masked(Secrets secrets) {
    String text = secrets.mask(message());
    Object shown = secrets.maskValue(data);
    return text.equals(message()) && Objects.equals(shown, data)
        ? this
        : new RunFailure(text).at(place).in(step).withData(shown);
  }

  /** The {@code error} object of {@code --json}. */
  public final Map<String, Object> toValue() {
    var value = new LinkedHashMap<String, Object>();
    value.put("message", message());
    if (step != null) {
      value.put("step", step);
    }
    if (place != null) {
      value.put("path", place.file().toString());
      value.put("line", (long) place.line());
      value.put("column", (long) place.column());
    }
    if (data != null) {
      value.put("data", data);
    }
    return value;
  }
}
