package dev.flowsight.typecheck.zenflow.context;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.Fixture;
import java.util.List;
import org.junit.jupiter.api.Test;

class ZenflowCaseRulesTest {
  private static final String PROJECT =
      """
      #- flow.yaml
      name: review
      agents:
        critic:
          description: Judges.
          resultSchema:
            type: object
            required: [done]
            properties: {done: {type: boolean}, mood: {type: string, enum: [kind, harsh]}}
      steps:
        - {id: rate, agent: critic, instructions: Rate it.}
        - {id: each, loop: {forEach: [a, b], steps: [{id: build, instructions: Build.}]}}
        - {id: solo, instructions: Do it., loop: {forEach: [a, b]}}
        - {id: rounds, loop: {maxIterations: 2, untilAgent: critic, steps: [{id: write, instructions: Write.}]}}
        - {id: ship, include: ship.yaml}
      #- ship.yaml
      name: ship
      steps: [{id: upload, instructions: Upload.}]
      """;

  private static void findings(String cases) {
    Fixture.checkFindings(null, "#- flow.test.yaml\n" + cases + PROJECT);
  }

  @Test
  void innerStepsHaveUpstreamsIds() {
    findings(
        """
        cases:
          - name: a
            args: for Linux
            mocks:
              each[1].build: {}
              each/build: {}
              solo[0]: {}
              solo: {}
              rounds.0.write: {}
              rounds.judge: {result: {done: true}}
              rounds/rounds.judge: {}
              ship.upload: {}
              ship/upload: {}
              upload: {}
              rounds.write: {}
        #     ^^^^^^^^^^^^ warning unknown-step
              ship: {output: Shipped.}
        #     ^^^^ warning ignored-key: "ship" only runs other steps, so its mock is not used
            expect:
              steps:
                each[0]: completed
                rounds.judge: completed
                ship: completed
                build: completed
        #       ^^^^^ error unknown-step: a nested step has its full id here, not "build"; did you mean "each[0].build"?
        """);
  }

  @Test
  void onlyWhatZenflowEnforcesOnAResultIsAnError() {
    findings(
        """
        cases:
          - {name: a, mocks: {rate: {result: {done: maybe}}}}
        #                                           ^^^^^ error type-mismatch
          - {name: b, mocks: {rate: {output: {mood: calm}}}}
        #                                           ^^^^ warning invalid-value
          - {name: c, mocks: {rate: {output: Fine., result: {doen: true, extra: 1}}}}
        #                                                    ^^^^ warning unknown-key: the result declares no field "doen"
          - {name: d, expect: {output: {done: true}}}
        #                              ^^^^^^^^^^^^ error type-mismatch
        """);
  }

  @Test
  void onlyIdsThatTakeAMockAreOffered() {
    List<String> offered =
        Fixture.candidates(null, "#- flow.test.yaml\nmocks: {s‸: {}}\n" + PROJECT);
    assertTrue(
        offered.containsAll(List.of("solo", "solo[0]", "ship.upload", "rounds.judge")),
        offered::toString);
    assertFalse(offered.contains("ship"), offered::toString);
  }
}
