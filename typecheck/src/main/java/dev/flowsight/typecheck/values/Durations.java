package dev.flowsight.typecheck.values;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;

/** Durations as Go writes them: {@code 90s}, {@code 1m30s}, {@code 1.5h}, {@code -5ms}. */
public final class Durations {
  private static final BigDecimal LONGEST = BigDecimal.valueOf(Long.MAX_VALUE);

  private Durations() {}

  /** Nothing for text that Go refuses, such as {@code 300}, {@code 1d} or over 292 years. */
  public static Optional<Duration> parse(String text) {
    int at = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    if (text.substring(at).equals("0")) {
      return Optional.of(Duration.ZERO);
    }
    BigDecimal total = BigDecimal.ZERO;
    do {
      int unit = skip(text, at, true);
      int end = skip(text, unit, false);
      long nanos = nanosOf(text.substring(unit, end));
      if (nanos == 0 || unit - at > 400) {
        return Optional.empty();
      }
      try {
        total =
            total.add(new BigDecimal(text.substring(at, unit)).multiply(BigDecimal.valueOf(nanos)));
      } catch (NumberFormatException e) {
        return Optional.empty();
      }
      at = end;
    } while (at < text.length());
    return total.compareTo(LONGEST) > 0
        ? Optional.empty()
        : Optional.of(
            Duration.ofNanos(text.startsWith("-") ? -total.longValue() : total.longValue()));
  }

  private static int skip(String text, int from, boolean number) {
    int at = from;
    while (at < text.length() && "0123456789.".indexOf(text.charAt(at)) >= 0 == number) {
      at++;
    }
    return at;
  }

  private static long nanosOf(String unit) {
    return switch (unit) {
      case "ns" -> 1;
      case "us", "µs", "μs" -> 1_000;
      case "ms" -> 1_000_000;
      case "s" -> 1_000_000_000;
      case "m" -> 60_000_000_000L;
      case "h" -> 3_600_000_000_000L;
      default -> 0;
    };
  }

  /** The same, or a bare number of seconds. Nothing for a time below zero. */
  public static Optional<Duration> parseLimit(String text) {
    Optional<Duration> time =
        parse(!text.isEmpty() && skip(text, 0, true) == text.length() ? text + "s" : text);
    return time.isPresent() && time.get().isNegative() ? Optional.empty() : time;
  }
}
