package dev.flowsight.runner.ai.models;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A model cannot be reached or did not answer. The message is for the user and holds no key. */
public final class ModelException extends RuntimeException {
  /** What another try could achieve. */
  public enum Kind {
    /** Too little for the client to try; a step with retries of its own may. */
    FINAL,
    /** Nothing until the limit is raised: the answer was cut off, and paid for. */
    CUT,
    /** Nothing: the answer was refused or filtered, or cannot be trusted, and was paid for. */
    REJECTED,
    /** A rate limit, a server fault, a broken connection or a time-out. */
    PASSING,
    /** The server does not have this model, but may have the next one of the list. */
    UNAVAILABLE
  }

  private final Kind kind;
  private final @Nullable Duration retryAfter;
  private final Tokens tokens;

  ModelException(String message) {
    this(Kind.FINAL, message, null);
  }

  ModelException(Kind kind, String message, @Nullable Duration retryAfter) {
    this(kind, message, retryAfter, Tokens.NONE);
  }

  private ModelException(Kind kind, String message, @Nullable Duration retryAfter, Tokens tokens) {
    super(message);
    this.tokens = tokens;
    this.kind = kind;
    this.retryAfter = retryAfter;
  }

  public Kind kind() {
    return kind;
  }

  Optional<Duration> retryAfter() {
    return Optional.ofNullable(retryAfter);
  }

  /** Whether even a step's own retries would only pay for the same fault again. */
  public boolean isPermanent() {
    return kind == Kind.CUT || kind == Kind.REJECTED;
  }

  /** What the answer that cannot be used has cost. */
  public Tokens tokens() {
    return tokens;
  }

  ModelException costing(Tokens used) {
    return new ModelException(kind, String.valueOf(getMessage()), retryAfter, used);
  }

  /** The same fault, with more said at the end of its message. */
  public ModelException adding(String words) {
    return new ModelException(kind, getMessage() + words, retryAfter, tokens);
  }
}
