package dev.flowsight.runner.models;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A model cannot be reached or did not answer. The message is for the user and holds no key. */
public final class ModelException extends RuntimeException {
  /** What another try could achieve. */
  public enum Kind {
    /** Nothing: the same request would fail again. */
    FINAL,
    /** A rate limit, a server fault, a broken connection or a time-out. */
    PASSING,
    /** The server does not have this model, but may have the next one of the list. */
    UNAVAILABLE
  }

  private final Kind kind;
  private final @Nullable Duration retryAfter;

  public ModelException(String message) {
    this(Kind.FINAL, message, null);
  }

  ModelException(Kind kind, String message, @Nullable Duration retryAfter) {
    super(message);
    this.kind = kind;
    this.retryAfter = retryAfter;
  }

  public Kind kind() {
    return kind;
  }

  Optional<Duration> retryAfter() {
    return Optional.ofNullable(retryAfter);
  }
}
