package dev.flowsight.intellij;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Boolean.parseBoolean stands in for the IDE's method, and its argument for the project. */
class TrustTest {
  private static final List<String> MOVED =
      List.of("absent.Type#trusted", "java.lang.Boolean#absent", "java.lang.Boolean#parseBoolean");

  @Test
  void theFirstMethodThatExistsDecides() {
    assertTrue(Trust.isGiven(MOVED, String.class, "true"));
    assertFalse(Trust.isGiven(MOVED, String.class, "false"));
  }

  @Test
  void anIdeThatCannotAnswerGivesNoTrust() {
    assertFalse(Trust.isGiven(String.class, "true"));
    assertFalse(
        Trust.isGiven(List.of("java.lang.Integer#parseInt", MOVED.get(2)), String.class, "true"));
  }
}
