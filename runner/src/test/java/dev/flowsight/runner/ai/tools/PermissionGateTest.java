package dev.flowsight.runner.ai.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.runner.ai.people.People;
import dev.flowsight.runner.ai.people.Question;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PermissionGateTest {
  private static Permissions flags(String flags) {
    return Permissions.of(
        flags.contains("allow") ? List.of("bash", "git") : List.of(),
        flags.contains("deny") ? List.of("bash") : List.of(),
        flags.contains("strict"),
        flags.contains("sandbox"),
        flags.contains("yolo"));
  }

  @ParameterizedTest
  @CsvSource({
    "none,          read,     ASK",
    "yolo,          bash,     ALLOW",
    "allow,         bash,     ALLOW",
    "allow,         git__log, ALLOW",
    "allow,         gitlab,   ASK",
    "allow deny,    bash,     REFUSE",
    "allow strict,  read,     REFUSE",
    "sandbox,       write,    ALLOW",
    "sandbox allow, bash,     REFUSE"
  })
  void firstMatchingFlagDecides(String flags, String tool, Permissions.Verdict verdict) {
    assertEquals(verdict, flags(flags).verdict(tool));
  }

  @Test
  void contradictionsAreRefused() {
    assertThrows(IllegalArgumentException.class, () -> flags("yolo strict"));
    assertThrows(
        IllegalArgumentException.class,
        () -> Permissions.of(List.of(), List.of("read"), false, true, false));
  }

  @Test
  void alwaysIsAskedOnceAndNobodyMeansNo() throws Exception {
    var answers = new ArrayDeque<>(List.of(Question.REJECT, Question.APPROVE, Question.ALWAYS));
    var people = new People();
    var gate = new PermissionGate(Permissions.ASK, people);
    assertTrue(gate.refusal("s", "read", "{}").orElseThrow().contains("--allow read"));

    people.listen(question -> CompletableFuture.completedFuture(List.of(answers.remove())));
    List<Boolean> allowed = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      allowed.add(gate.refusal("s", "read", "{}").isEmpty());
    }
    assertEquals(List.of(false, true, true, true), allowed);
  }
}
