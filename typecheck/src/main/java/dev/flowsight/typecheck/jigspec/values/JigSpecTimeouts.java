package dev.flowsight.typecheck.jigspec.values;

import dev.flowsight.typecheck.values.Durations;
import java.time.Duration;
import java.util.Optional;

/** JigSpec's timeouts: seconds as a bare number, or with units such as {@code 30s}. */
public final class JigSpecTimeouts {
  private JigSpecTimeouts() {}

  public static Optional<Duration> parse(String text) {
    boolean bare = !text.isEmpty() && Character.isDigit(text.charAt(text.length() - 1));
    return text.startsWith("-") ? Optional.empty() : Durations.parse(bare ? text + "s" : text);
  }
}
