package dev.flowsight.typecheck.types;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.re2j.PatternSyntaxException;
import java.util.List;
import org.junit.jupiter.api.Test;

class PatternsTest {
  @Test
  void countsThatMultiplyAreRefusedAsGoDoes() {
    for (String bomb :
        List.of(
            "(a{100}){100}",
            "((a{1000}){1000}){1000}",
            "(?:x|(a{2,40})b){30,}",
            "([)]{50}[^])]){50}",
            "(".repeat(5000))) {
      assertThrows(PatternSyntaxException.class, () -> Patterns.compile(bomb), bomb);
    }
  }

  @Test
  void countsSideBySideAreFine() {
    assertTrue(
        Patterns.compile("^([a-z]{1,63}\\.){1,10}[0-9]{900}\\x{2000}$")
            .matches("a." + "1".repeat(900) + "\u2000"));
  }
}
