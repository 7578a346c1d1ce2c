package dev.flowsight.runner.stepflow.hosts;

import dev.flowsight.runner.stepflow.values.ErrorCode;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A component could not be reached, or did not give a result. */
public final class ComponentError extends Exception {
  public static final Duration NO_LIMIT = Duration.ofSeconds(Long.MAX_VALUE);

  private final ErrorCode code;

  public ComponentError(ErrorCode code, String reason) {
    super(reason);
    this.code = code;
  }

  public static ComponentError unreachable(String reason) {
    return new ComponentError(ErrorCode.UNREACHABLE, reason);
  }

  public ErrorCode code() {
    return code;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  public static <T> T await(Future<T> answer) throws ComponentError, InterruptedException {
    return await(answer, NO_LIMIT, "");
  }

  /** Waits for an answer that another thread gives. */
  public static <T> T await(Future<T> answer, Duration limit, String lateReason)
      throws ComponentError, InterruptedException {
    try {
      return answer.get(limit.toSeconds(), TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      throw new ComponentError(ErrorCode.TIMEOUT, lateReason);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof ComponentError error
          ? error
          : unreachable(String.valueOf(e.getCause()));
    }
  }
}
