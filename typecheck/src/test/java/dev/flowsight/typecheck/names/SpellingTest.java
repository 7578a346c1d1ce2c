package dev.flowsight.typecheck.names;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  @ParameterizedTest
  @CsvSource({
    "biuld,      build ship,  build certain",
    "depends_on, dependsOn,   dependsOn certain",
    "step3,      step2 build, step2 unsure",
    "cat,        car cap,     car unsure",
    "deploy,     build ship,  none",
    "a,          b,           none",
  })
  void guesses(String written, String known, String answer) {
    assertEquals(
        answer,
        Spelling.closest(written, List.of(known.split(" ")))
            .map(guess -> guess.name() + (guess.near() ? " certain" : " unsure"))
            .orElse("none"));
  }
}
