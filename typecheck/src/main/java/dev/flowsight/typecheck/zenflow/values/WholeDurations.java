package dev.flowsight.typecheck.zenflow.values;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;
import java.time.Duration;
import java.util.Optional;

/** zenflow's durations: whole hours, minutes and seconds, in that order. */
public final class WholeDurations {
  private static final long MOST_SECONDS = Long.MAX_VALUE / 1_000_000_000;

  private WholeDurations() {}

  public static Optional<Duration> parse(String text) {
    long seconds = 0;
    long number = -1;
    int lastUnit = -1;
    for (char c : text.toCharArray()) {
      int unit = "hms".indexOf(c);
      if (c >= '0' && c <= '9' && number < MOST_SECONDS) {
        number = Math.max(number, 0) * 10 + (c - '0');
      } else if (unit > lastUnit && number >= 0) {
        seconds += number * (unit == 0 ? 3600 : unit == 1 ? 60 : 1);
        number = -1;
        lastUnit = unit;
      } else {
        return Optional.empty();
      }
    }
    return lastUnit < 0 || number >= 0 || seconds > MOST_SECONDS
        ? Optional.empty()
        : Optional.of(Duration.ofSeconds(seconds));
  }

  public static Finding fault(Scalar scalar, Span span) {
    Finding finding =
        Finding.error(
                Code.INVALID_VALUE,
                span,
                Spelling.quote(scalar.text()) + " is not a zenflow duration")
            .withHelp("write whole hours, minutes and seconds in that order: 45s, 90m, 1h30m");
    var amount =
        java.util.regex.Pattern.compile("(\\d{1,7}(?:\\.\\d{1,6})?) ?(ms|s|m|h|d|)")
            .matcher(scalar.text());
    if (!amount.matches()) {
      return finding;
    }
    String unit = amount.group(2);
    long millis =
        switch (unit) {
          case "ms" -> 1;
          case "m" -> 60_000;
          case "h" -> 3_600_000;
          case "d" -> 86_400_000;
          default -> 1000;
        };
    long exact = Math.round(Double.parseDouble(amount.group(1)) * millis);
    long seconds = (exact + 999) / 1000;
    String text =
        seconds > 0 && seconds % 3600 == 0
            ? seconds / 3600 + "h"
            : seconds > 0 && seconds % 60 == 0 ? seconds / 60 + "m" : seconds + "s";
    boolean same = exact % 1000 == 0 && (!unit.isEmpty() || exact == 0);
    return finding.withFix(Fix.replace("Change to " + text, scalar.textSpan(), text, same));
  }
}
