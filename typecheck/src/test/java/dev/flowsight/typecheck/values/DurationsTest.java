package dev.flowsight.typecheck.values;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class DurationsTest {
  @Test
  void addsUpItsParts() {
    assertEquals(Optional.of(Duration.ofSeconds(90)), Durations.parse("30s1m"));
    assertEquals(Optional.of(Duration.ofMinutes(90)), Durations.parse("+1.5h"));
    assertEquals(Optional.of(Duration.ofNanos(-500)), Durations.parse("-.5µs"));
    assertEquals(Optional.of(Duration.ZERO), Durations.parse("0"));
  }

  @Test
  void refusesWhatGoRefuses() {
    for (String text :
        List.of("", "-", "300", "1d", "5 m", "s", ".s", "1.2.3s", "1m30", "1e3s", "9999999h")) {
      assertEquals(Optional.empty(), Durations.parse(text), text);
    }
  }
}
