package dev.flowsight.runner.jigspec.values;

import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.jigspec.values.JigSpecTimeouts;
import dev.flowsight.typecheck.names.Spelling;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Reads a timeout whose templates have been filled. */
public final class TimeLimits {
  private TimeLimits() {}

  /** A bare number is seconds; none, or zero, is no limit, which is null here. */
  public static @Nullable Duration parse(String text) {
    if (text.isEmpty()) {
      return null;
    }
    Duration time =
        JigSpecTimeouts.parse(text)
            .orElseThrow(
                () -> new RunFailure(Spelling.quote(text) + " is not a time such as 90 or 5m"));
    return time.isZero() ? null : time;
  }
}
