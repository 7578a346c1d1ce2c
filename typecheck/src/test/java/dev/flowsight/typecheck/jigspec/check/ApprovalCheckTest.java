package dev.flowsight.typecheck.jigspec.check;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Edge;
import java.util.List;
import org.junit.jupiter.api.Test;

class ApprovalCheckTest {
  @Test
  void anApprovalThatNothingReadsGatesNothing() {
    Fixture.checkFindings(
        "jigspec",
        """
        pipeline:
          name: t
          steps:
            - name: ask
        #           ^^^ warning unread-approval: nothing reads the answer of "ask"
              action: human/approve
              message: Ship it?
            - name: ship
              action: code
              run: "return { shipped: true }"
              outputs: [shipped]
            - {name: again, action: human/approve, message: Announce it?}
        #            ^^^^^ warning unread-approval
            - {name: tell, action: ai, prompt: Announce it.}
          output: "{{ ship.shipped }}"
        """);
  }

  @Test
  void theOutputOrAStepWithUnpublishedKeysMayReadIt() {
    Fixture.checkFindings(
        "jigspec",
        """
        pipeline:
          name: t
          steps:
            - {name: first, action: human/approve, message: m}
            - {name: pick, action: route, if: first.approved}
            - {name: last, action: human/approve, message: m}
          output: "{{ last.approved }}"
        """);
  }

  @Test
  void aMisspeltGateIsOneFault() {
    Fixture.checkFindings(
        "jigspec",
        """
        pipeline:
          name: t
          steps:
            - {name: check, action: human/approve, message: m}
            - {name: ship, action: ai, prompt: p, when: {file: "{{ chekc.approved }}", value: true}}
        #                                                          ^^^^^ error unknown-step
        """);
  }

  @Test
  void eachLaterStepWaitsOnceUnlessTheQuestionNeedsIt() {
    Analysis analysis =
        new Fixture(
                "jigspec",
                """
                pipeline:
                  name: t
                  steps:
                    - {name: above, action: ai, prompt: p}
                    - {name: ask, action: human/approve, message: "{{ facts.text }}"}
                    - {name: facts, action: ai, prompt: p}
                    - {name: gated, action: ai, prompt: "{{ ask.feedback }}"}
                    - {name: free, action: ai, prompt: p}
                    - {name: next, action: ai, prompt: "{{ free.text }}"}
                    - {name: again, action: human/approve, message: m}
                    - {name: last, action: ai, prompt: p}
                """)
            .analyze();
    assertEquals(
        List.of("again -> last", "ask -> again", "ask -> free"),
        analysis.model().edges().stream()
            .filter(edge -> edge.kind() == Edge.Kind.ORDER)
            .map(edge -> edge.from().name() + " -> " + edge.to().name())
            .sorted()
            .toList());
    assertEquals(List.of(), analysis.errors());
  }
}
